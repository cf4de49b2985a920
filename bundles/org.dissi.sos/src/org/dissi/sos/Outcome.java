package org.dissi.sos;

import java.util.function.ToDoubleFunction;
import org.dissi.algebra.Monomial;
import org.jspecify.annotations.Nullable;

/**
 * How the search for an exact solution ended.
 *
 * @param accepted what the judge made of the solution; present exactly when the status is ACCEPTED
 * @param optimal whether that solution is as near the optimum as was asked
 * @param moments the last dual point, as a functional on monomials; null if nothing was solved
 * @param unmatched a term that made the program infeasible on its face
 */
public record Outcome<T>(
    Status status,
    @Nullable T accepted,
    boolean optimal,
    @Nullable ToDoubleFunction<Monomial> moments,
    @Nullable Monomial unmatched) {
  /** Only ACCEPTED is more than the word of floating point. */
  public enum Status {
    ACCEPTED,
    INFEASIBLE,
    /** The solver ended with neither a solution nor a sign that there is none. */
    STALLED,
    /** There is a solution in floating point, but no exact one was found near it. */
    INEXACT,
    CANCELLED
  }
}
