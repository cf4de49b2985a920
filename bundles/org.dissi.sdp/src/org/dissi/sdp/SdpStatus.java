package org.dissi.sdp;

/** How a solve ended. Primal and dual are those of {@link SdpProblem}. */
public enum SdpStatus {
  /** Both residuals and the gap are within the tolerance. */
  OPTIMAL,
  /** Progress ended near the optimum; the point is the most accurate one reached. */
  NEAR_OPTIMAL,
  /** No X is feasible. The point's y has b.y = 1, and -A*(y) is PSD within the tolerance. */
  PRIMAL_INFEASIBLE,
  /** No y is feasible. The point has objective -1, and A(X) + B f = 0 within the tolerance. */
  DUAL_INFEASIBLE,
  /** Progress ended far from any answer; the point is the most accurate one reached. */
  FAILED,
  /** The monitor accepted an iterate, which is the point. */
  STOPPED,
  /** The monitor cancelled; the point is the most accurate one reached. */
  CANCELLED
}
