package org.dissi.verify.relax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.claim.Claim;
import org.dissi.claim.EachNoise;
import org.dissi.claim.settings.Method;
import org.dissi.proof.Rejection;
import org.dissi.proof.certificate.Ellipsoid;
import org.dissi.verify.relax.SampleGeometry.Wall;
import org.jspecify.annotations.Nullable;

/** Picks the theorem for a relaxation, and describes a claim's allowed systems by it. */
final class Describer {
  /** Of more samples than this, only those nearest the centre get a weight. */
  private static final int MOST_WEIGHTED = 3000;

  private final Claim claim;
  private final List<BigFraction> centre;
  private final double[] scales;
  private final BooleanSupplier cancelled;
  private @Nullable List<Ellipsoid> unweighted;

  Describer(Claim claim, List<BigFraction> centre, double[] scales, BooleanSupplier cancelled) {
    this.claim = claim;
    this.centre = centre;
    this.scales = scales;
    this.cancelled = cancelled;
  }

  /** Null if the data do not excite the basis. */
  @Nullable Description describe(Relaxation relaxation, boolean allSamples) throws Rejection {
    if (relaxation.method() == Method.CUMULATIVE) {
      return EllipsoidBounds.of(claim, unweighted(), scales);
    }
    if (relaxation.method() == Method.WEIGHTED) {
      return weighted();
    }
    SampleGeometry geometry =
        new SampleGeometry(claim, centre, SeparateBounds.noiseDegree(claim, relaxation), cancelled);
    return allSamples
        ? SeparateBounds.ofAll(claim, relaxation, geometry)
        : SeparateBounds.ofNearest(claim, relaxation, geometry);
  }

  private List<Ellipsoid> unweighted() throws Rejection {
    if (unweighted == null) {
      unweighted = EllipsoidBounds.unweighted(claim);
    }
    return unweighted;
  }

  private @Nullable Description weighted() throws Rejection {
    IntFunction<int[]> candidates = candidates();
    List<SampleWeights> groups = new ArrayList<>();
    for (List<Integer> rows : EllipsoidBounds.rowGroups(claim)) {
      groups.add(new SampleWeights(claim, rows, candidates, cancelled));
    }
    boolean allWeighted =
        claim.experiments().stream().allMatch(e -> e.noise() instanceof EachNoise);
    Description description =
        WeightedBounds.of(claim, groups, allWeighted ? List.of() : unweighted(), scales);
    // Weights that are nearly all zero can fail to excite what the whole record does.
    return description != null
        ? description
        : WeightedBounds.of(claim, groups, unweighted(), scales);
  }

  private IntFunction<int[]> candidates() {
    if (claim.experiments().stream().mapToInt(e -> e.samples().size()).sum() <= MOST_WEIGHTED) {
      return e -> IntStream.range(0, claim.experiments().get(e).samples().size()).toArray();
    }
    List<Wall> nearest = new SampleGeometry(claim, centre, 2, cancelled).nearest(MOST_WEIGHTED);
    return e ->
        nearest.stream()
            .filter(wall -> wall.bound().experiment() == e)
            .mapToInt(Wall::sample)
            .distinct()
            .sorted()
            .toArray();
  }
}
