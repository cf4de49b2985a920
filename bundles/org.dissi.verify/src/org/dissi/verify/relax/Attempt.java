package org.dissi.verify.relax;

import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Monomial;
import org.dissi.claim.Objective;
import org.dissi.proof.certificate.Certificate;
import org.jspecify.annotations.Nullable;

/** What came of one relaxation. */
public sealed interface Attempt {
  Relaxation relaxation();

  /** The certificate has passed the exact checker. */
  record Proved(Relaxation relaxation, Certificate certificate) implements Attempt {
    /** Whether this proves a better value than the other, or the other is missing. */
    public boolean beats(@Nullable Proved other) {
      if (other == null) {
        return true;
      }
      Objective objective = certificate.claim().supply().objective();
      BigFraction mine = certificate.value();
      BigFraction theirs = other.certificate.value();
      return objective != null
          && mine != null
          && theirs != null
          && mine.compareTo(theirs) * (objective.minimize() ? 1 : -1) < 0;
    }
  }

  /** No solution was found; the supply's unmatched term, if known, rules one out. */
  record Infeasible(Relaxation relaxation, @Nullable Monomial unmatched) implements Attempt {}

  /** A solution in floating point could not be made exact. */
  record Inexact(Relaxation relaxation) implements Attempt {}

  /** The data do not bound the coefficients. */
  record Unexcited(Relaxation relaxation) implements Attempt {}

  /** It was not tried, for the reason given. */
  record TooLarge(Relaxation relaxation, String reason) implements Attempt {}

  /** It was stopped before it had a proof. */
  record Cancelled(Relaxation relaxation) implements Attempt {}
}
