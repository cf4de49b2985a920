package org.dissi.api;

/** The answer to a claim. */
public enum Verdict {
  /** A certificate passed the exact checker. */
  PROVED,
  /** A system that the specification allows breaks the claim, in a checked run. */
  REFUTED,
  /** No system explains the data under the noise bound, or the region is empty. */
  INCONSISTENT,
  /** Nothing was shown; {@link Verification#notes} say why, and what to try. */
  INCONCLUSIVE
}
