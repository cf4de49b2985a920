package org.dissi.sdp.solve;

import java.util.concurrent.CancellationException;
import org.dissi.blas.Cancellation;
import org.dissi.blas.OpenBlas;
import org.dissi.blas.SymmetricFactor;
import org.dissi.sdp.SdpProblem;
import org.dissi.sdp.SdpSettings;
import org.dissi.sdp.SdpSolution;
import org.dissi.sdp.SolverMonitor;
import org.dissi.sdp.ipm.InteriorPoint;
import org.dissi.sdp.schur.Operator;

/** Dissi's own solver: an infeasible-start primal-dual predictor-corrector method. */
public final class SdpSolver {
  private SdpSolver() {}

  /**
   * Solves a problem. Several solves may run at once.
   *
   * @throws ProblemTooLargeException before allocating, if the problem cannot fit in memory
   */
  public static SdpSolution solve(SdpProblem problem, SdpSettings settings, SolverMonitor monitor) {
    SdpCost sized = SdpCost.ofSizes(problem);
    sized.require(problem);
    if (problem.rows() >= SymmetricFactor.NATIVE_SIZE) {
      warmUp();
    }
    try {
      return Cancellation.during(
          monitor::cancelled,
          () -> {
            Operator operator = new Operator(problem);
            sized.with(operator).require(problem);
            return new InteriorPoint(problem, operator, settings, monitor).solve();
          });
    } catch (CancellationException beforeTheFirstPoint) {
      return SdpSolution.cancelled(problem);
    }
  }

  /** Loads OpenBLAS on a background thread. Problems of under 100 rows seldom need it. */
  public static void warmUp() {
    OpenBlas.preload();
  }
}
