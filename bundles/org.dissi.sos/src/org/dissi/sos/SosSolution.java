package org.dissi.sos;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.SumOfSquares;
import org.jspecify.annotations.Nullable;

/**
 * Exact numbers for a program, not yet checked. The identity may be off by tiny multiples of
 * monomials that the remainder's basis can make.
 *
 * @param value of the parameter, if there is one
 * @param squares the members of each of the program's squares
 */
public record SosSolution(
    @Nullable BigFraction value, SumOfSquares remainder, List<List<SumOfSquares>> squares) {
  SosSolution withValue(BigFraction fixed) {
    return new SosSolution(fixed, remainder, squares);
  }
}
