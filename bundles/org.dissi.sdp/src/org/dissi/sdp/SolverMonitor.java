package org.dissi.sdp;

/** Watches a solve, and may end it. */
public interface SolverMonitor {
  SolverMonitor NONE = new SolverMonitor() {};

  /** Polled often, within iterations too, and from any of the solver's threads. */
  default boolean cancelled() {
    return false;
  }

  /** Called after every iteration. True ends the solve as STOPPED, with this iterate. */
  default boolean accept(Iterate iterate) {
    return false;
  }
}
