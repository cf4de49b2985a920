package org.dissi.proof;

import org.dissi.claim.Claim;

/** A self-contained argument about a claim: a certificate, a witness or a contradiction. */
public interface Evidence {
  Claim claim();

  /** Returns only if the argument holds. No step has a tolerance. */
  void check() throws Rejection;
}
