package org.dissi.proof.certificate;

import org.dissi.algebra.Polynomial;
import org.dissi.claim.Claim;
import org.dissi.proof.Evidence;
import org.dissi.proof.Rejection;

/** The region has no point, since −1 ≥ 0 would hold there. */
public record EmptyRegion(Claim claim, Decomposition decomposition) implements Evidence {
  @Override
  public void check() throws Rejection {
    decomposition.check(
        Polynomial.ONE.negate(),
        claim.region(),
        fact -> {
          throw new Rejection("only the region's constraints can show it empty");
        });
  }
}
