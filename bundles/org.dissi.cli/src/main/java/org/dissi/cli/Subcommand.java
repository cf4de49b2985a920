package org.dissi.cli;

import java.io.IOException;

/** One word after {@code dissi}, with its options filled in. */
interface Subcommand {
  /**
   * Does the work.
   *
   * @throws IOException if a file that the user named cannot be read or written
   */
  ExitCode run(Terminal terminal) throws BadInput, IOException;
}
