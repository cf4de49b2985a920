package org.dissi.proof.file;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.dissi.proof.Evidence;

/** Writes and reads evidence. Reading does not check it. */
public final class EvidenceFiles {
  private EvidenceFiles() {}

  /** "certificate", "witness", "contradiction" or "empty-region". */
  public static String kind(Evidence evidence) {
    throw new IllegalArgumentException("no format for " + evidence.getClass());
  }

  public static void write(Evidence evidence, Writer out) throws IOException {
    out.write(kind(evidence));
  }

  public static Evidence read(Path file) throws UnreadableEvidence {
    throw new UnreadableEvidence(file + ": no format is known", new IOException());
  }
}
