package org.dissi.proof.witness;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;

/** A polynomial prepared for enclosing its values. */
final class IntervalPolynomial {
  private final Polynomial polynomial;
  private final int bits;
  private final Interval zero;
  private final List<Interval> coefficients = new ArrayList<>();
  private final BitSet variables = new BitSet();

  IntervalPolynomial(Polynomial polynomial, int bits) {
    this.polynomial = polynomial;
    this.bits = bits;
    zero = Interval.of(BigFraction.ZERO, bits);
    for (int t = 0; t < polynomial.size(); t++) {
      coefficients.add(Interval.of(polynomial.coefficient(t), bits));
      for (int v = 0; v < polynomial.monomial(t).span(); v++) {
        variables.set(v, variables.get(v) || polynomial.monomial(t).exponent(v) > 0);
      }
    }
  }

  static List<IntervalPolynomial> allOf(List<Polynomial> polynomials, int bits) {
    return polynomials.stream().map(p -> new IntervalPolynomial(p, bits)).toList();
  }

  /** Computed exactly if the variables that occur are exact. */
  Interval at(List<Interval> point) {
    List<BigFraction> exact = new ArrayList<>();
    for (int v = 0; v < point.size(); v++) {
      BigFraction value = variables.get(v) ? point.get(v).exact() : BigFraction.ZERO;
      if (value == null) {
        return enclose(point);
      }
      exact.add(value);
    }
    return Interval.of(polynomial.evaluate(exact), bits);
  }

  Interval enclose(List<Interval> point) {
    Interval sum = zero;
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomial(t);
      Interval product = coefficients.get(t);
      for (int v = 0; v < monomial.span(); v++) {
        for (int k = 0; k < monomial.exponent(v); k++) {
          product = product.times(point.get(v));
        }
      }
      sum = sum.plus(product);
    }
    return sum;
  }
}
