package org.dissi.proof.file;

import java.util.List;
import org.dissi.proof.Evidence;

/** Says what a piece of evidence shows, from its polynomials and not from its free text. */
public final class Statement {
  private Statement() {}

  public static List<String> of(Evidence evidence) {
    return List.of();
  }
}
