package org.dissi.dsl.translation.expression;

import java.util.List;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.syntax.Nodes;
import org.eclipse.emf.ecore.EObject;

/** Ends the translation of one member. */
public final class Invalid extends Exception {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  public Invalid(List<Problem> problems) {
    super(null, null, false, false);
    this.problems = List.copyOf(problems);
  }

  public Invalid(Problem problem) {
    this(List.of(problem));
  }

  public Invalid(Span span, Code code, String message) {
    this(Problem.error(span, code, message));
  }

  public Invalid(EObject where, Code code, String message) {
    this(Nodes.span(where), code, message);
  }

  /** For a fault whose cause has its own problem elsewhere. */
  public static Invalid reported() {
    return new Invalid(List.of());
  }

  /** The target of a cross-reference, if it has one. */
  public static <T extends EObject> T linked(T target) throws Invalid {
    if (target.eIsProxy()) {
      throw reported();
    }
    return target;
  }

  public boolean has(Code code) {
    return problems.stream().anyMatch(problem -> problem.code() == code);
  }

  public List<Problem> problems() {
    return problems;
  }
}
