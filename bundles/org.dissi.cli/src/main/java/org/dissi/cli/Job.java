package org.dissi.cli;

import java.nio.file.Path;
import org.dissi.dsl.ClaimSource;
import org.dissi.dsl.problem.Diagnostic;

/** A claim, and the file it stands in as the user named it. */
record Job(Path file, ClaimSource source) {
  String name() {
    return source.qualifiedName();
  }

  boolean isCalled(String name) {
    return name.equals(source.name()) || name.equals(name());
  }

  /** Why the claim has no verdict, or no files. */
  Diagnostic error(String code, String message) {
    return new Diagnostic(
        file,
        source.line(),
        1,
        source.header().offset(),
        source.header().length(),
        Diagnostic.Severity.ERROR,
        code,
        name() + ": " + message);
  }
}
