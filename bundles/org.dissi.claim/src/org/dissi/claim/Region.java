package org.dissi.claim;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.Rationals;

/** The states and inputs at which every constraint is ≥ 0. */
public record Region(String name, List<Polynomial> constraints) {
  public static final Region EVERYWHERE = new Region("", List.of());

  public Region {
    constraints = List.copyOf(constraints);
  }

  public boolean contains(List<BigFraction> point) {
    return constraints.stream().allMatch(p -> Rationals.sign(p.evaluate(point)) >= 0);
  }

  public boolean containsOrigin() {
    return constraints.stream().allMatch(p -> Rationals.sign(p.constantTerm()) >= 0);
  }
}
