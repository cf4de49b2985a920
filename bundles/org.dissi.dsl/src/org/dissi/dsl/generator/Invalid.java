package org.dissi.dsl.generator;

import java.util.List;
import org.dissi.dsl.Span;
import org.dissi.dsl.syntax.Nodes;
import org.dissi.dsl.validation.Code;
import org.dissi.dsl.validation.Problem;
import org.eclipse.emf.ecore.EObject;

/** Ends the translation of one member. */
public final class Invalid extends Exception {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  Invalid(List<Problem> problems) {
    super(null, null, false, false);
    this.problems = List.copyOf(problems);
  }

  Invalid(Problem problem) {
    this(List.of(problem));
  }

  Invalid(Span span, Code code, String message) {
    this(Problem.error(span, code, message));
  }

  Invalid(EObject where, Code code, String message) {
    this(Nodes.span(where), code, message);
  }

  /** For a fault whose cause has its own problem elsewhere. */
  static Invalid reported() {
    return new Invalid(List.of());
  }

  /** The target of a cross-reference, if it has one. */
  static <T extends EObject> T linked(T target) throws Invalid {
    if (target.eIsProxy()) {
      throw reported();
    }
    return target;
  }

  public List<Problem> problems() {
    return problems;
  }
}
