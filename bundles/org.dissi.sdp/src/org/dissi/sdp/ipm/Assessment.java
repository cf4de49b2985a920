package org.dissi.sdp.ipm;

import org.dissi.sdp.DimacsErrors;
import org.dissi.sdp.Iterate;
import org.dissi.sdp.SdpPoint;
import org.dissi.sdp.SdpProblem;
import org.dissi.sdp.SdpSolution;
import org.dissi.sdp.SdpStatus;
import org.dissi.sdp.schur.Operator;

/** Measures a point against a problem, whoever found it. */
public final class Assessment {
  private Assessment() {}

  /** The solution with this point, whose objectives and errors are computed afresh. */
  public static SdpSolution of(
      SdpProblem problem, SdpStatus status, SdpPoint point, int iterations) {
    Model model = new Model(problem, new Operator(problem));
    Variables variables = new Variables(model);
    for (int block = 0; block < model.layout.count(); block++) {
      int offset = model.layout.offset(block);
      int length = model.layout.offset(block + 1) - offset;
      System.arraycopy(point.block(block), 0, variables.x, offset, length);
      System.arraycopy(point.slack(block), 0, variables.z, offset, length);
    }
    System.arraycopy(point.free(), 0, variables.free, 0, variables.free.length);
    System.arraycopy(point.y(), 0, variables.y, 0, variables.y.length);
    Cone cone = new Cone(model.layout);
    Iterate measured = new Residuals(model).measure(variables, iterations);
    return solution(
        status,
        measured,
        cone.violation(variables.x) / model.rhsSize,
        cone.violation(variables.z) / model.costSize);
  }

  /** The same for our own points, which lie in the cone because each was factored. */
  static SdpSolution of(Residuals residuals, SdpStatus status, Variables point, int iterations) {
    return solution(status, residuals.measure(point, iterations), 0, 0);
  }

  private static SdpSolution solution(
      SdpStatus status, Iterate at, double primalCone, double dualCone) {
    double size = 1 + Math.abs(at.primalObjective()) + Math.abs(at.dualObjective());
    DimacsErrors errors =
        new DimacsErrors(
            at.primalResidual(),
            primalCone,
            at.dualResidual(),
            dualCone,
            (at.primalObjective() - at.dualObjective()) / size,
            at.complementarity() / size);
    return new SdpSolution(
        status, at.point(), at.primalObjective(), at.dualObjective(), at.iteration(), errors);
  }
}
