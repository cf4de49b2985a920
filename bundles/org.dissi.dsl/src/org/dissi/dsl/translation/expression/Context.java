package org.dissi.dsl.translation.expression;

import java.util.Map;
import org.dissi.algebra.Polynomial;
import org.dissi.dsl.dissi.Local;
import org.dissi.dsl.dissi.Output;
import org.dissi.dsl.dissi.Reference;
import org.dissi.dsl.dissi.Symbol;
import org.dissi.dsl.dissi.Variable;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.scoping.Declarations;
import org.jspecify.annotations.Nullable;

/** What names and functions mean where an expression stands. Constants mean the same everywhere. */
public interface Context {
  /** Nothing but constants. */
  Context CONSTANT =
      reference -> {
        if (reference.getTarget() instanceof Variable
            || reference.getTarget() instanceof Output
            || reference.getTarget() instanceof Local) {
          throw new Invalid(
              reference,
              Code.NOT_CONSTANT,
              "This must be a constant, but '%s' is %s."
                  .formatted(
                      reference.getTarget().getName(),
                      Declarations.describe(reference.getTarget())));
        }
        return null;
      };

  /** The value of a resolved reference, or null if it cannot stand here. */
  @Nullable Polynomial valueOf(Reference reference) throws Invalid;

  /** This, and for what it does not know, the other. */
  default Context or(Context other) {
    return reference -> {
      Polynomial value = valueOf(reference);
      return value != null ? value : other.valueOf(reference);
    };
  }

  static Context of(Map<? extends Symbol, Polynomial> values) {
    return reference -> values.get(reference.getTarget());
  }
}
