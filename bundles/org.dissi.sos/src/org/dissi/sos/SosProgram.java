package org.dissi.sos;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * Asks for sums of squares such that constant + t·slope = remainder + Σ squares, identically.
 *
 * @param remainder the basis of the plain sum of squares, which absorbs rounding errors
 * @param scales each variable's typical size; they steer the numerics and never the meaning
 */
public record SosProgram(
    Polynomial constant,
    @Nullable Parameter parameter,
    Cliques remainder,
    List<Square> squares,
    double[] scales) {

  /** With one full Gram matrix for the remainder. */
  public SosProgram(
      Polynomial constant,
      @Nullable Parameter parameter,
      List<Monomial> remainder,
      List<Square> squares,
      double[] scales) {
    this(constant, parameter, Cliques.of(remainder), squares, scales);
  }

  /** The value g to optimise: t is g, or g² with g ≥ 0. */
  public record Parameter(Polynomial slope, boolean minimize, boolean squared) {}

  Polynomial slope() {
    return parameter == null ? Polynomial.ZERO : parameter.slope();
  }

  /** The left side at a value of g. */
  Polynomial target(@Nullable BigFraction value) {
    return parameter == null || value == null
        ? constant
        : constant.plus(slope().times(parameter.squared() ? value.pow(2) : value));
  }

  /** The program without a parameter that results from fixing it. */
  SosProgram at(BigFraction value) {
    return new SosProgram(target(value), null, remainder, squares, scales);
  }
}
