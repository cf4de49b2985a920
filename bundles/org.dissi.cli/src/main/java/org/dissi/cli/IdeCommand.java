package org.dissi.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The start script opens the workbench where there is one; this is the help, and the refusal. */
@Command(
    description = "Open the workbench.",
    footer = {"", "DISSI_WORKSPACE names another workspace folder."})
final class IdeCommand implements Subcommand {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "A specification to open.")
  String file = "";

  @Override
  public ExitCode run(Terminal terminal) throws BadInput {
    throw new BadInput("this package has the command line only; the workbench archive has both");
  }
}
