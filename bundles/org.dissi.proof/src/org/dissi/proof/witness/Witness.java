package org.dissi.proof.witness;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.claim.Claim;
import org.dissi.proof.Evidence;
import org.dissi.proof.Rejection;
import org.jspecify.annotations.Nullable;

/** An allowed system, and a run of it in the region whose total supply is negative. */
public record Witness(
    Claim claim,
    @Nullable BigFraction value,
    boolean everyValue,
    List<BigFraction> coefficients,
    Run run)
    implements Evidence {
  @Override
  public void check() throws Rejection {
    throw new Rejection("not checked");
  }
}
