package org.dissi.dsl.translation.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import org.dissi.dsl.dissi.DataDecl;
import org.dissi.dsl.dissi.Output;
import org.dissi.dsl.dissi.Reference;
import org.dissi.dsl.dissi.SystemDecl;
import org.dissi.dsl.dissi.Variable;
import org.dissi.dsl.scoping.Declarations;
import org.dissi.dsl.scoping.Functions;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;

/**
 * Finds how far back a system looks at each signal. That sets the numbers of the variables, so it
 * must be known before any expression is expanded.
 */
public final class LagScan {
  private final Expressions constants;
  private final Memo<Map<Variable, Integer>> outputs = new Memo<>();

  private LagScan(Expressions constants) {
    this.constants = constants;
  }

  /** The deepest lag of each state and input that has any. */
  public static Map<Variable, Integer> depths(
      SystemDecl system, Declarations declarations, Arithmetic arithmetic) {
    LagScan scan =
        new LagScan(new Expressions(declarations, Map.of(), arithmetic, new ArrayList<>()));
    Map<Variable, Integer> depths = new HashMap<>();
    TreeIterator<EObject> parts = system.eAllContents();
    while (parts.hasNext()) {
      EObject part = parts.next();
      if (part instanceof DataDecl) {
        parts.prune();
      } else if (part instanceof Reference call && looksBack(call)) {
        parts.prune();
        scan.reachOrNothing(call)
            .forEach((signal, steps) -> depths.merge(signal, steps, Math::max));
      }
    }
    depths.keySet().retainAll(new HashSet<>(declarations.all(Variable.class)));
    return depths;
  }

  private static boolean looksBack(Reference call) {
    Functions function = Functions.calledBy(call);
    return function == Functions.PREVIOUS || function == Functions.LAGS;
  }

  /** Expanding the call meets the same fault, and reports it. */
  private Map<Variable, Integer> reachOrNothing(Reference call) {
    try {
      return reach(call);
    } catch (Invalid reportedLater) {
      return Map.of();
    }
  }

  private Map<Variable, Integer> reach(EObject part) throws Invalid {
    return constants.arithmetic.nested(part, () -> measure(part));
  }

  private Map<Variable, Integer> measure(EObject part) throws Invalid {
    int steps = 0;
    if (part instanceof Reference use) {
      if (use.getTarget() instanceof Variable signal) {
        return Map.of(signal, 0);
      }
      if (use.getTarget() instanceof Output output) {
        return outputs.get(output, () -> reach(output.getValue()));
      }
      steps = looksBack(use) ? constants.steps(use).last() : 0;
    }
    Map<Variable, Integer> depths = new HashMap<>();
    for (EObject inner : part.eContents()) {
      for (Map.Entry<Variable, Integer> entry : reach(inner).entrySet()) {
        depths.merge(entry.getKey(), entry.getValue() + steps, Math::max);
      }
    }
    return depths;
  }
}
