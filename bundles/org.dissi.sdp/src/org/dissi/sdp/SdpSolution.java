package org.dissi.sdp;

/** The outcome of a solve; {@link SdpStatus} says what the point means. */
public record SdpSolution(
    SdpStatus status,
    SdpPoint point,
    double primalObjective,
    double dualObjective,
    int iterations,
    DimacsErrors dimacs) {

  /** For a solve that ended before it had any point: zeros, which are not even measured. */
  public static SdpSolution cancelled(SdpProblem problem) {
    double unknown = Double.NaN;
    DimacsErrors errors = new DimacsErrors(unknown, unknown, unknown, unknown, unknown, unknown);
    return new SdpSolution(SdpStatus.CANCELLED, SdpPoint.zero(problem), 0, 0, 0, errors);
  }

  public SdpSolution withStatus(SdpStatus other) {
    return new SdpSolution(other, point, primalObjective, dualObjective, iterations, dimacs);
  }
}
