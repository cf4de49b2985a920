package org.dissi.claim;

import java.util.List;
import org.dissi.algebra.Polynomial;
import org.jspecify.annotations.Nullable;

/** What a claim says of every allowed system. */
public sealed interface Property permits Dissipativity {
  /** What to do with one kind of property. */
  interface Case<P extends Property, T, X extends Exception> {
    T apply(P property) throws X;
  }

  /** The only way to tell the kinds apart, so that code which forgets one does not compile. */
  <T, X extends Exception> T match(Case<Dissipativity, T, X> dissipativity) throws X;

  /** In the user's words, such as "ℓ2-gain ≤ 6". No check reads it. */
  String statement();

  @Nullable Objective objective();

  /** The polynomials that it is stated in, from which programs take their monomials and scales. */
  List<Polynomial> polynomials();

  /**
   * What a storage function must meet. The prover makes its program of these, and the checker its
   * test.
   *
   * @param successors of the states, for all allowed systems at once
   */
  List<Obligation> obligations(Region region, List<Polynomial> successors);
}
