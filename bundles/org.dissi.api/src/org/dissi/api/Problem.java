package org.dissi.api;

import java.nio.file.Path;
import org.dissi.dsl.problem.Diagnostic;

/** An error or a warning at a place in a specification. */
public final class Problem {
  private final Diagnostic diagnostic;

  Problem(Diagnostic diagnostic) {
    this.diagnostic = diagnostic;
  }

  public Path file() {
    return diagnostic.file();
  }

  /** Counted from 1. */
  public int line() {
    return diagnostic.line();
  }

  /** Counted from 1. */
  public int column() {
    return diagnostic.column();
  }

  /** False for a warning. */
  public boolean isError() {
    return diagnostic.isError();
  }

  /** A stable word for the kind of problem, such as "unknown-name". */
  public String code() {
    return diagnostic.code();
  }

  public String message() {
    return diagnostic.message();
  }

  /** As a compiler would print it. */
  @Override
  public String toString() {
    return diagnostic.toString();
  }
}
