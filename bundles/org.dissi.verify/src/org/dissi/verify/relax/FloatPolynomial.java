package org.dissi.verify.relax;

import java.util.stream.IntStream;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;

/** A polynomial with its coefficients converted once, for loops over samples. */
final class FloatPolynomial {
  private final Monomial[] monomials;
  private final double[] coefficients;

  FloatPolynomial(Polynomial polynomial) {
    monomials = polynomial.monomials().toArray(Monomial[]::new);
    coefficients =
        IntStream.range(0, monomials.length)
            .mapToDouble(polynomial::approximateCoefficient)
            .toArray();
  }

  double at(double[] point) {
    double sum = 0;
    for (int t = 0; t < monomials.length; t++) {
      sum += coefficients[t] * monomials[t].evaluate(point);
    }
    return sum;
  }
}
