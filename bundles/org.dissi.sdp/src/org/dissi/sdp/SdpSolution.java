package org.dissi.sdp;

/** The outcome of a solve; {@link SdpStatus} says what the point means. */
public record SdpSolution(
    SdpStatus status,
    SdpPoint point,
    double primalObjective,
    double dualObjective,
    int iterations,
    DimacsErrors dimacs) {

  SdpSolution withStatus(SdpStatus other) {
    return new SdpSolution(other, point, primalObjective, dualObjective, iterations, dimacs);
  }
}
