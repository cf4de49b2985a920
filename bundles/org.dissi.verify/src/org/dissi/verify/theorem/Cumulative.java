package org.dissi.verify.theorem;

import java.util.List;
import org.dissi.claim.Claim;
import org.dissi.proof.Rejection;
import org.dissi.sdp.ipm.Refinement;
import org.dissi.verify.ellipsoid.EllipsoidBounds;
import org.dissi.verify.program.Description;
import org.dissi.verify.program.Relaxation;
import org.jspecify.annotations.Nullable;

/** {@code method cumulative}: one ellipsoid from each experiment, and one from all together. */
final class Cumulative extends ByEllipsoids {
  Cumulative(Relaxation relaxation) {
    super(relaxation);
  }

  @Override
  public @Nullable Description describe(Ground ground, boolean allSamples) throws Rejection {
    return EllipsoidBounds.of(ground.claim, ground.unweighted(), ground.scales);
  }

  @Override
  public Refinement refinement(Claim claim) {
    return new Refinement(0, 1, 0);
  }

  @Override
  public List<String> stronger(Claim claim) {
    return claim.experiments().stream().allMatch(e -> e.noise().perSample() != null)
        ? List.of("method weighted or separate, which lose less than one bound on all the samples")
        : List.of();
  }
}
