package org.dissi.proof.certificate;

import java.util.List;
import org.dissi.algebra.Polynomial;
import org.dissi.claim.Claim;
import org.dissi.proof.Rejection;

/**
 * Writes the successor as a polynomial in the states, the inputs and further variables, numbered
 * after them, such that each allowed system is met at some value of those.
 */
public sealed interface Lifting permits CoefficientLifting, SuccessorLifting {
  /** Gives the polynomial of a fact about the data. */
  interface DataFacts {
    Polynomial of(Fact fact) throws Rejection;
  }

  /** The number of further variables. */
  int variableCount();

  /** The further variables on which a storage function may depend, counted from 0. */
  List<Integer> stored();

  /** Whether those vanish at rest, as a filter's states do and coefficients do not. */
  boolean storedVanishAtRest();

  /**
   * Of the subject's states; and as far as further variables change from step to step, of all
   * variables up to those.
   */
  List<Polynomial> successors(Claim claim) throws Rejection;

  /** The facts that this lifting offers; they hold once {@link #check} has passed. */
  DataFacts dataFacts(Claim claim) throws Rejection;

  /** Returns only if no allowed system is left out. */
  void check(Claim claim) throws Rejection;
}
