package org.dissi.sdp;

import java.util.Locale;
import java.util.function.Supplier;

/**
 * The solver's state after an iteration, in the caller's scaling. X and Z are positive definite.
 *
 * @param primalResidual |b - A(X) - B f| / (1 + max |b|)
 * @param dualResidual |C - A*(y) - Z| / (1 + max |C|)
 * @param complementarity the inner product of X and Z
 */
public record Iterate(
    int iteration,
    double primalObjective,
    double dualObjective,
    double primalResidual,
    double dualResidual,
    double complementarity,
    Supplier<SdpPoint> copier) {

  /** A copy of the point. It must be taken before {@link SolverMonitor#accept} returns. */
  public SdpPoint point() {
    return copier.get();
  }

  /** The larger of the objectives' distance and the complementarity, relative to the objectives. */
  public double relativeGap() {
    return Math.max(Math.abs(primalObjective - dualObjective), complementarity)
        / (1 + Math.abs(primalObjective) + Math.abs(dualObjective));
  }

  /** The worst of the two residuals and the relative gap. */
  public double error() {
    return Math.max(relativeGap(), Math.max(primalResidual, dualResidual));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%3d  primal %+.7e  dual %+.7e  gap %.1e  residuals %.1e %.1e",
        iteration,
        primalObjective,
        dualObjective,
        relativeGap(),
        primalResidual,
        dualResidual);
  }
}
