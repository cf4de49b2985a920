package org.dissi.proof.certificate;

import java.util.List;
import org.dissi.algebra.SumOfSquares;

/** A sum of squares times a product of facts: ≥ 0 under the claim's assumptions. */
public record Term(List<Fact> facts, SumOfSquares multiplier) {
  public Term {
    facts = List.copyOf(facts);
  }
}
