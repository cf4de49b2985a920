package org.dissi.api;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import org.dissi.sdp.SdpSolution;
import org.dissi.sdp.file.SdplibResult;

/** The answer to: minimise c·x subject to x₁F₁ + … + xₘFₘ − F₀ ⪰ 0. It is not checked exactly. */
public final class SdpResult {
  /** How a solve ended; the primal problem is the one in x. */
  public enum Status {
    OPTIMAL,
    NEAR_OPTIMAL,
    PRIMAL_INFEASIBLE,
    DUAL_INFEASIBLE,
    /** Also after a cancel. */
    FAILED
  }

  private final SdpSolution solution;

  SdpResult(SdpSolution solution) {
    this.solution = solution;
  }

  public Status status() {
    String word = SdplibResult.of(solution).status();
    return Status.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The value of c·x; empty if the problem is infeasible. */
  public OptionalDouble objective() {
    return SdplibResult.of(solution).objective();
  }

  /** A copy of the last x. */
  public double[] x() {
    return Arrays.stream(solution.point().y()).map(y -> -y).toArray();
  }

  public int iterations() {
    return solution.iterations();
  }

  /** The six relative errors of the seventh DIMACS challenge. */
  public double[] dimacsErrors() {
    return solution.dimacs().toArray();
  }
}
