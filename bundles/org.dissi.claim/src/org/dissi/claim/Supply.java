package org.dissi.claim;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.Rationals;
import org.jspecify.annotations.Nullable;

/**
 * The supply rate: {@code fixed}, plus the objective's share if there is one.
 *
 * @param statement the property in the user's words, such as "ℓ2-gain ≤ 6", "passive" or
 *     "dissipative for the supply u*y - g*u^2"
 */
public record Supply(String statement, Polynomial fixed, @Nullable Objective objective) {
  public static final Supply NONE = new Supply("", Polynomial.ZERO, null);

  /** What the objective's value, or its square, multiplies; zero without an objective. */
  public Polynomial slope() {
    return objective == null ? Polynomial.ZERO : objective.slope();
  }

  /** The rate at a value of the objective, which must be null exactly when there is none. */
  public Polynomial at(@Nullable BigFraction value) {
    if (objective == null || value == null) {
      Require.that(
          objective == null && value == null, "an objective and its value must come together");
      return fixed;
    }
    Require.that(
        !objective.squared() || Rationals.sign(value) >= 0, objective.name() + " must be ≥ 0");
    return fixed.plus(objective.slope().times(objective.squared() ? value.pow(2) : value));
  }

  /** The fixed part and the slope. */
  public List<Polynomial> polynomials() {
    return List.of(fixed, slope());
  }

  /** The same supply in other variables. */
  public Supply map(UnaryOperator<Polynomial> map) {
    return new Supply(
        statement,
        map.apply(fixed),
        objective == null
            ? null
            : new Objective(
                objective.name(),
                objective.minimize(),
                objective.squared(),
                map.apply(objective.slope()),
                objective.index()));
  }
}
