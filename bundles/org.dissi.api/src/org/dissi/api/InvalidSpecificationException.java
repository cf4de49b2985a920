package org.dissi.api;

import java.util.List;
import org.dissi.dsl.SpecificationException;

/** A claim cannot be verified, because its file or its data have errors. */
public final class InvalidSpecificationException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  InvalidSpecificationException(SpecificationException cause) {
    super(cause.getMessage());
    problems = cause.diagnostics().stream().map(Problem::new).toList();
  }

  /** The errors; never empty. */
  public List<Problem> problems() {
    return problems;
  }
}
