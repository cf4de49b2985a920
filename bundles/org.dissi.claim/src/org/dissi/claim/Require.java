package org.dissi.claim;

import java.util.List;
import org.dissi.algebra.Echelon;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalMatrix;

/** The invariants of a claim's parts, so that no reader can build a malformed one. */
final class Require {
  private Require() {}

  static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  static void within(List<Polynomial> polynomials, int variables, String what) {
    that(
        polynomials.stream().allMatch(p -> p.span() <= variables),
        what + " uses a variable that does not exist");
  }

  static void independentColumns(RationalMatrix through) {
    that(
        through.columns() > 0 && new Echelon(through).rank() == through.columns(),
        "the columns of B must be independent");
  }
}
