package org.dissi.verify.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.PolynomialSum;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.claim.Experiment;
import org.dissi.claim.Invariance;
import org.dissi.claim.Objective;
import org.dissi.claim.Samples;
import org.dissi.claim.Subject;
import org.dissi.claim.Supply;
import org.dissi.verify.numeric.Extent;
import org.dissi.verify.numeric.FloatPolynomial;
import org.dissi.verify.numeric.Linear;
import org.dissi.verify.numeric.Scales;
import org.dissi.verify.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * A claim as the search sees it. A run's score is −Σ fixed / Σ weight. With an objective the weight
 * is its slope, signed so that higher scores are better; without one it is positive, and any
 * positive score breaks the claim.
 */
final class Arena {
  final Claim claim;
  final Subject system;
  final Progress progress;
  final int states;
  final int inputs;
  final Supply supply;
  final FloatPolynomial fixed;
  final FloatPolynomial weight;
  final Extent[] ranges;

  /** The region's constraints that are not in the ranges. */
  final FloatPolynomial[] walls;

  /** The typical size of each state and input. */
  final double[] sizes;

  /** A point of the region: the origin if possible; for two runs, one at which they agree. */
  final double[] home;

  /** Whether the system is two runs: their differences, then the first. */
  final boolean pair;

  /** Whether runs from rest count. They start at home. */
  final boolean rests;

  Arena(Claim claim, double[] regionPoint, Progress progress) {
    this.claim = claim;
    this.progress = progress;
    system = claim.runs();
    pair = claim.isIncremental();
    states = system.stateCount();
    inputs = system.variableCount() - states;
    home = pair ? paired(new double[regionPoint.length], regionPoint) : regionPoint;
    double[] own = sizesOf(claim);
    sizes = pair ? paired(own, own) : own;
    supply = system.supply();
    fixed = FloatPolynomial.of(supply.fixed());
    Invariance invariance = claim.invariance();
    rests = claim.subject().alwaysRests() && (invariance == null || invariance.mayStartAtRest());
    weight = FloatPolynomial.of(exactWeight());
    ranges = new Extent[inputs];
    List<Polynomial> others = new ArrayList<>(system.region().constraints());
    for (int k = 0; k < inputs; k++) {
      int variable = states + k;
      ranges[k] = new Extent(system.region(), variable);
      others.removeIf(constraint -> Extent.isOnlyIn(constraint, variable));
    }
    walls = FloatPolynomial.allOf(others);
  }

  private double[] paired(double[] difference, double[] first) {
    int half = states / 2;
    return Stream.of(
            Arrays.copyOf(difference, half),
            Arrays.copyOf(first, half),
            Arrays.copyOfRange(difference, half, first.length),
            Arrays.copyOfRange(first, half, first.length))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Whether a variable is one of the first of two runs, and so says only where they are. */
  boolean isOperating(int variable) {
    return pair && (variable < states ? variable >= states / 2 : variable >= states + inputs / 2);
  }

  /**
   * Of the loop's variables. From the region where it tells, otherwise from the data, the dynamics
   * and the supply.
   */
  static double[] sizesOf(Claim claim) {
    Subject loop = claim.loop();
    Scales scales = new Scales(loop.variableCount()).balance(claim.region().constraints(), 1);
    for (Experiment experiment : claim.experiments()) {
      Samples samples = experiment.samples();
      int[] some = IntStream.range(0, 32).map(k -> (int) (k / 32.0 * samples.size())).toArray();
      for (int v = 0; v < loop.variableCount(); v++) {
        if (claim.plantVariable(v) >= 0) {
          scales.prefer(
              v,
              Linear.norm(samples.current().get(claim.plantVariable(v)).select(some).toDoubles())
                  / 4,
              1e-2);
        }
      }
    }
    for (int state = 0; state < loop.stateCount(); state++) {
      Polynomial known = loop.next().get(state).known();
      Polynomial self = Polynomial.variable(state);
      scales.balance(List.of(known.filter(m -> !m.equals(self.monomial(0))).plus(self)), 1e-4);
    }
    return scales
        .balance(
            List.of(claim.subject().supply().fixed().filter(m -> m.span() <= loop.variableCount())),
            1e-6)
        .sizes();
  }

  Polynomial exactWeight() {
    Objective objective = objective();
    if (objective != null) {
      return objective.minimize() ? objective.slope() : objective.slope().negate();
    }
    if (!rests) {
      return Polynomial.ONE;
    }
    // Near rest the supply fades with the run, so it is measured against the run's size.
    PolynomialSum sum = new PolynomialSum();
    for (int v = 0; v < sizes.length; v++) {
      double factor = isOperating(v) ? 0 : 1 / (sizes[v] * sizes[v]);
      sum.add(
          Polynomial.variable(v)
              .pow(2)
              .times(Rationals.round(Double.isFinite(factor) ? factor : 1, 2)));
    }
    return sum.build();
  }

  @Nullable Objective objective() {
    return claim.objective();
  }

  /** How far an input may usefully swing. */
  double swing(int input) {
    double half = ranges[input].halfWidth();
    return Double.isFinite(half) && half > 0 ? half : sizes[states + input];
  }

  double[] inputOf(double[] point) {
    return Arrays.copyOfRange(point, states, states + inputs);
  }

  /** Whether a point is in the region, up to rounding. */
  boolean contains(double[] point) {
    for (int k = 0; k < inputs; k++) {
      if (!ranges[k].allows(point[states + k])) {
        return false;
      }
    }
    for (FloatPolynomial wall : walls) {
      double slack = wall.at(point);
      if (!(slack >= 0 || slack >= -1e-15 * wall.magnitudeAt(point))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a run of this score refutes the claim, for every value if it has an objective. */
  boolean refutes(double score) {
    Objective objective = objective();
    boolean positiveSuffices = objective == null || (objective.squared() && !objective.minimize());
    return positiveSuffices ? score > 0 : score == Double.POSITIVE_INFINITY;
  }

  /** The objective's value at which a run of this score has zero total supply; perhaps NaN. */
  double valueAt(double score) {
    Objective objective = Objects.requireNonNull(objective());
    double share = objective.minimize() ? score : -score;
    return objective.squared() ? Math.sqrt(share) : share;
  }
}
