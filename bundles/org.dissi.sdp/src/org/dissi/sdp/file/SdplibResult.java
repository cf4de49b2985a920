package org.dissi.sdp.file;

import java.util.OptionalDouble;
import org.dissi.sdp.SdpSolution;

/**
 * A solution in SDPLIB's convention, whose primal is our dual and whose objective has the other
 * sign.
 *
 * @param status optimal, near-optimal, primal-infeasible, dual-infeasible or failed
 * @param objective empty if the problem is infeasible
 */
public record SdplibResult(String status, OptionalDouble objective) {
  public static SdplibResult of(SdpSolution solution) {
    OptionalDouble objective = OptionalDouble.of(0 - solution.dualObjective());
    return switch (solution.status()) {
      case OPTIMAL -> new SdplibResult("optimal", objective);
      case NEAR_OPTIMAL -> new SdplibResult("near-optimal", objective);
      case PRIMAL_INFEASIBLE -> new SdplibResult("dual-infeasible", OptionalDouble.empty());
      case DUAL_INFEASIBLE -> new SdplibResult("primal-infeasible", OptionalDouble.empty());
      case FAILED, STOPPED, CANCELLED -> new SdplibResult("failed", objective);
    };
  }
}
