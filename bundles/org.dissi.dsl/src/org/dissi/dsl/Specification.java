package org.dissi.dsl;

import java.nio.file.Path;
import java.util.List;

/** A .dissi file, parsed and validated: the one entry point of every front end. */
public final class Specification {
  private Specification() {}

  /** Reads a file in any usual encoding. An unreadable file gives a diagnostic. */
  public static Specification load(Path file) {
    throw new UnsupportedOperationException();
  }

  /** Takes an editor's text; data paths are relative to {@code file}, which need not exist. */
  public static Specification parse(String text, Path file) {
    throw new UnsupportedOperationException();
  }

  public Path file() {
    throw new UnsupportedOperationException();
  }

  public String text() {
    throw new UnsupportedOperationException();
  }

  /** What is found without reading more of the data files than their headers, in text order. */
  public List<Diagnostic> diagnostics() {
    throw new UnsupportedOperationException();
  }

  /** Whether {@link #diagnostics} has no error. */
  public boolean isValid() {
    throw new UnsupportedOperationException();
  }

  /** {@link #diagnostics}, and what reading all data finds. The claims reuse what was read. */
  public List<Diagnostic> fullDiagnostics() {
    throw new UnsupportedOperationException();
  }

  /** Every {@code verify} block, also in an invalid file. */
  public List<ClaimSource> claims() {
    throw new UnsupportedOperationException();
  }

  /** The systems whose dynamics have no errors. */
  public List<SystemSource> systems() {
    throw new UnsupportedOperationException();
  }

  /** Every data and matrix file that is named, existing or not, as absolute paths. */
  public List<Path> dataFiles() {
    throw new UnsupportedOperationException();
  }
}
