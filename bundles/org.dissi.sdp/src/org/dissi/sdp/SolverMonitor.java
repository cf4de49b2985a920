package org.dissi.sdp;

/** Watches a solve, and may end it. It is called on the thread that solves. */
public interface SolverMonitor {
  SolverMonitor NONE = new SolverMonitor() {};

  /** Polled often, within iterations too. */
  default boolean cancelled() {
    return false;
  }

  /** Called after every iteration. True ends the solve as STOPPED, with this iterate. */
  default boolean accept(Iterate iterate) {
    return false;
  }
}
