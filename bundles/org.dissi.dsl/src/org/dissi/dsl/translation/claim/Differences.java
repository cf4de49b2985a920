package org.dissi.dsl.translation.claim;

import java.util.Objects;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.PolynomialSum;
import org.dissi.claim.Incremental;
import org.dissi.dsl.dissi.Expression;
import org.dissi.dsl.dissi.Reference;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.scoping.Functions;
import org.dissi.dsl.translation.expression.Invalid;
import org.dissi.dsl.translation.loop.Loop;

/**
 * Reads each signal of a supply as its difference between two runs. The variables are the
 * differences, the first run's point, and then a marker that multiplies each difference: its power
 * in a term is the term's degree in the signals, whatever the outputs are made of.
 */
final class Differences {
  private final Loop loop;
  private final int marker;

  Differences(Loop loop) {
    this.loop = loop;
    marker = 2 * loop.variableCount();
  }

  /** With the marker. */
  int variableCount() {
    return marker + 1;
  }

  Polynomial of(Polynomial signal, Reference where) throws Invalid {
    if (Functions.calledBy(where) == Functions.PREVIOUS
        && !(where.getArguments().get(0) instanceof Reference)) {
      throw new Invalid(
          where,
          Code.INCREMENTAL,
          "In an incremental supply, previous(...) takes the name of one signal.");
    }
    for (Monomial monomial : signal.monomials()) {
      double terms = 1;
      for (int v = 0; v < monomial.span(); v++) {
        terms *= monomial.exponent(v) + 1;
      }
      loop.expressions.arithmetic.charge(terms * monomial.degree() * (2 + marker / 16.0), where);
    }
    return Incremental.difference(signal, loop.variableCount()).times(Polynomial.variable(marker));
  }

  /** The rate without the marker, if it is a quadratic form. */
  Polynomial quadraticForm(Polynomial rate, Expression written) throws Invalid {
    PolynomialSum form = new PolynomialSum();
    Monomial square = Monomial.variable(marker).times(Monomial.variable(marker));
    for (int term = 0; term < rate.size(); term++) {
      int degree = rate.monomial(term).exponent(marker);
      if (degree != 2) {
        throw new Invalid(
            written,
            Code.INCREMENTAL,
            "An incremental supply must be a quadratic form in the states, inputs and outputs, such as g^2*u^2 - y^2, but this has a term of degree "
                + degree
                + ".");
      }
      form.add(Objects.requireNonNull(rate.monomial(term).over(square)), rate.coefficient(term));
    }
    return form.build();
  }
}
