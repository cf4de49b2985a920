package org.dissi.verify.ellipsoid;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.function.ToDoubleFunction;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.claim.Claim;
import org.dissi.claim.Subject;
import org.dissi.proof.Rejection;
import org.dissi.proof.certificate.Ellipsoid;
import org.dissi.proof.certificate.Lifting;
import org.dissi.proof.certificate.Source;
import org.dissi.verify.numeric.Matrices;
import org.dissi.verify.program.Description;
import org.dissi.verify.program.GramBases;
import org.jspecify.annotations.Nullable;

/**
 * Theorem 15 with weights: Σ wᵢ·dᵢ·dᵢᵀ ⪯ Σ wᵢ·εᵢ²·I for any w ≥ 0. The first weights make the
 * ellipsoid's volume least. Each refinement adds the ellipsoid that best cuts off the worst case of
 * the last program, which tunes the weights against the bound itself.
 */
public final class WeightedBounds implements Description {
  private final Claim claim;
  private final double[] scales;
  private final List<SampleWeights> groups;
  private final EllipsoidBounds bounds;

  private WeightedBounds(
      Claim claim, double[] scales, List<SampleWeights> groups, EllipsoidBounds bounds) {
    this.claim = claim;
    this.scales = scales;
    this.groups = groups;
    this.bounds = bounds;
  }

  /** Null if the data leave a row unbounded. */
  public static @Nullable WeightedBounds of(
      Claim claim, List<SampleWeights> groups, List<Ellipsoid> others, double[] scales)
      throws Rejection {
    List<Ellipsoid> ellipsoids = new ArrayList<>(others);
    for (SampleWeights group : groups) {
      add(ellipsoids, claim, group, group.smallest());
    }
    EllipsoidBounds bounds = EllipsoidBounds.of(claim, ellipsoids, scales);
    return bounds == null ? null : new WeightedBounds(claim, scales, groups, bounds);
  }

  private static void add(
      List<Ellipsoid> ellipsoids, Claim claim, SampleWeights group, List<Source> sources)
      throws Rejection {
    Ellipsoid ellipsoid = sources.isEmpty() ? null : EllipsoidFit.of(claim, group.rows(), sources);
    if (ellipsoid != null) {
      ellipsoids.add(ellipsoid);
    }
  }

  @Override
  public Lifting lifting() {
    return bounds.lifting();
  }

  @Override
  public List<Family> families() {
    return bounds.families();
  }

  @Override
  public SortedSet<Monomial> remainder(GramBases bases) {
    return bounds.remainder(bases);
  }

  @Override
  public @Nullable Description refined(ToDoubleFunction<Monomial> moments) throws Rejection {
    List<Polynomial> successors = lifting().successors(claim);
    List<Ellipsoid> ellipsoids = new ArrayList<>(bounds.lifting().ellipsoids());
    Subject subject = claim.subject();
    int before = ellipsoids.size();
    for (SampleWeights group : groups) {
      List<Polynomial> signals = new ArrayList<>();
      for (int row : group.rows()) {
        signals.add(successors.get(row).minus(subject.next().get(row).known()));
      }
      signals.addAll(subject.read(claim.plant().commonBasis(group.rows())));
      add(ellipsoids, claim, group, group.cutting(secondMoments(signals, moments)));
    }
    EllipsoidBounds tighter =
        ellipsoids.size() == before ? null : EllipsoidBounds.of(claim, ellipsoids, scales);
    return tighter == null ? null : new WeightedBounds(claim, scales, groups, tighter);
  }

  private static double[][] secondMoments(
      List<Polynomial> signals, ToDoubleFunction<Monomial> dual) {
    double[][] lower = new double[signals.size()][signals.size()];
    for (int i = 0; i < lower.length; i++) {
      for (int j = 0; j <= i; j++) {
        Polynomial product = signals.get(i).times(signals.get(j));
        for (int t = 0; t < product.size(); t++) {
          lower[i][j] +=
              product.approximateCoefficient(t) * dual.applyAsDouble(product.monomial(t));
        }
      }
    }
    return Matrices.fromLower(lower).getData();
  }
}
