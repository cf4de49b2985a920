package org.dissi.verify.result;

import java.util.Locale;

/** The answer to a claim. */
public enum Verdict {
  /** A certificate passed the exact checker. */
  PROVED,
  /** A checked witness breaks the claim. */
  REFUTED,
  /** It is checked that no system explains the data, or that the region is empty. */
  INCONSISTENT,
  INCONCLUSIVE;

  /** The word that users see. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
