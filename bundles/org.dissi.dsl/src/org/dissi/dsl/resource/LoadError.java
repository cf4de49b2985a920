package org.dissi.dsl.resource;

import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.syntax.Lines;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.diagnostics.Diagnostic;
import org.jspecify.annotations.Nullable;

/** A problem as one of a resource's errors. Lines and columns count from 1. */
record LoadError(@Nullable URI uri, Lines lines, Problem problem) implements Diagnostic {
  @Override
  public String getMessage() {
    return problem.message();
  }

  @Override
  public String getLocation() {
    return String.valueOf(uri);
  }

  @Override
  public int getOffset() {
    return problem.span().offset();
  }

  @Override
  public int getLength() {
    return problem.span().length();
  }

  @Override
  public int getLine() {
    return lines.line(getOffset()) + 1;
  }

  @Override
  public int getColumn() {
    return lines.column(getOffset()) + 1;
  }

  @Override
  public int getLineEnd() {
    return lines.line(problem.span().end()) + 1;
  }

  @Override
  public int getColumnEnd() {
    return lines.column(problem.span().end()) + 1;
  }

  @Override
  public String toString() {
    return uri + ":" + getLine() + ":" + getColumn() + ": " + getMessage();
  }
}
