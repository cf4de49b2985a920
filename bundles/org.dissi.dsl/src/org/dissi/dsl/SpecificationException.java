package org.dissi.dsl;

import java.util.List;
import java.util.stream.Collectors;
import org.dissi.dsl.problem.Diagnostic;

/** The specification, or data that it reads, has errors. */
public final class SpecificationException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient List<Diagnostic> diagnostics;

  public SpecificationException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
    this.diagnostics = List.copyOf(diagnostics);
  }

  /** The errors; never empty. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
