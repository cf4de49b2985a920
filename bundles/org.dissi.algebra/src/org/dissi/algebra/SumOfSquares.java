package org.dissi.algebra;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/** The polynomial bᵀ·gram·b, which is nowhere negative if the Gram matrix is semidefinite. */
public record SumOfSquares(List<Monomial> basis, RationalMatrix gram) {
  public SumOfSquares {
    basis = List.copyOf(basis);
    if (gram.rows() != basis.size() || !gram.isSymmetric()) {
      throw new IllegalArgumentException(
          "a Gram matrix must be symmetric, with a row for each monomial");
    }
  }

  public static SumOfSquares constant(BigFraction value) {
    return new SumOfSquares(List.of(Monomial.ONE), RationalMatrix.column(List.of(value)));
  }

  /** The symmetric matrix of a polynomial's terms of degree 2 in so many variables. */
  public static RationalMatrix matrixOf(Polynomial form, int variables) {
    return RationalMatrix.symmetric(
        variables,
        (i, j) ->
            form.coefficient(Monomial.variable(i).times(Monomial.variable(j)))
                .divide(i == j ? 1 : 2));
  }

  public Polynomial polynomial() {
    PolynomialSum sum = new PolynomialSum();
    for (int i = 0; i < basis.size(); i++) {
      for (int j = 0; j < basis.size(); j++) {
        if (Rationals.sign(gram.get(i, j)) != 0) {
          sum.add(basis.get(i).times(basis.get(j)), gram.get(i, j));
        }
      }
    }
    return sum.build();
  }
}
