package org.dissi.api;

/** Follows long work, and can stop it. Any thread may call its methods. */
public interface Monitor {
  /** Never cancels, and ignores what it is told. */
  Monitor NONE = new Monitor() {};

  /** Polled often. A verification that is cancelled returns its best result so far. */
  default boolean cancelled() {
    return false;
  }

  /** What a verification is doing now, in a few words. */
  default void status(String activity) {}

  /** A verification has a better checked result than before, and goes on. */
  default void improved(Verification best) {}
}
