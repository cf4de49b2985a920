package org.dissi.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/** Adds up polynomials and their products over one denominator, and reduces only at the end. */
public final class PolynomialSum {
  private final Map<Monomial, BigInteger[]> numerators = new HashMap<>();
  private BigInteger denominator = BigInteger.ONE;

  public PolynomialSum add(Monomial monomial, BigFraction coefficient) {
    BigInteger factor = admit(coefficient.getDenominator());
    accumulate(monomial, coefficient.getNumerator().multiply(factor));
    return this;
  }

  public PolynomialSum add(Polynomial addend) {
    return addProduct(Polynomial.ONE, addend);
  }

  public PolynomialSum addProduct(Polynomial left, Polynomial right) {
    BigInteger factor = admit(left.denominator().multiply(right.denominator()));
    for (int i = 0; i < left.size(); i++) {
      BigInteger scaled = left.numerator(i).multiply(factor);
      Monomial monomial = left.monomial(i);
      for (int j = 0; j < right.size(); j++) {
        accumulate(monomial.times(right.monomial(j)), scaled.multiply(right.numerator(j)));
      }
    }
    return this;
  }

  /** Makes the common denominator a multiple of this one, and returns their ratio. */
  private BigInteger admit(BigInteger other) {
    BigInteger common = Rationals.lcm(denominator, other);
    if (!common.equals(denominator)) {
      BigInteger growth = common.divide(denominator);
      numerators.values().forEach(cell -> cell[0] = cell[0].multiply(growth));
      denominator = common;
    }
    return common.divide(other);
  }

  private void accumulate(Monomial monomial, BigInteger value) {
    BigInteger[] cell = numerators.get(monomial);
    if (cell == null) {
      numerators.put(monomial, new BigInteger[] {value});
    } else {
      cell[0] = cell[0].add(value);
    }
  }

  public Polynomial build() {
    List<Map.Entry<Monomial, BigInteger[]>> terms = new ArrayList<>(numerators.entrySet());
    terms.removeIf(term -> term.getValue()[0].signum() == 0);
    Collections.sort(terms, Map.Entry.comparingByKey());
    return new Polynomial(
        terms.stream().map(Map.Entry::getKey).toArray(Monomial[]::new),
        terms.stream().map(term -> term.getValue()[0]).toArray(BigInteger[]::new),
        denominator);
  }
}
