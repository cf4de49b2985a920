package org.dissi.claim;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.PolynomialSum;

/**
 * The form of a system. Its unknown coefficients are numbered state by state, in the order of each
 * state's basis.
 */
public record Plant(String name, List<String> states, List<String> inputs, List<Dynamics> next) {
  /** One state's successor: a known polynomial, plus an unknown multiple of each monomial. */
  public record Dynamics(Polynomial known, List<Monomial> basis) {
    public Dynamics {
      basis = List.copyOf(basis);
      Require.that(basis.stream().distinct().count() == basis.size(), "a basis repeats a monomial");
    }
  }

  public Plant {
    states = List.copyOf(states);
    inputs = List.copyOf(inputs);
    next = List.copyOf(next);
    Require.that(!states.isEmpty(), "a system needs a state");
    Require.that(next.size() == states.size(), "each state needs one successor");
    int variables = states.size() + inputs.size();
    for (Dynamics row : next) {
      Require.within(List.of(row.known()), variables, "a successor");
      Require.within(row.basis().stream().map(Polynomial::of).toList(), variables, "a basis");
    }
  }

  /** The same signals with other dynamics. */
  public Plant with(List<Dynamics> others) {
    return new Plant(name, states, inputs, others);
  }

  public int stateCount() {
    return states.size();
  }

  /** The number of states and inputs. */
  public int variableCount() {
    return states.size() + inputs.size();
  }

  public String variableName(int variable) {
    return variable < states.size() ? states.get(variable) : inputs.get(variable - states.size());
  }

  public int coefficientCount() {
    return firstCoefficient(states.size());
  }

  public int firstCoefficient(int state) {
    return next.stream().limit(state).mapToInt(row -> row.basis().size()).sum();
  }

  /** The known part of each state's successor. */
  public List<Polynomial> knownParts() {
    return next.stream().map(Dynamics::known).toList();
  }

  /** The states whose successor has unknown coefficients. */
  public List<Integer> unknownRows() {
    return IntStream.range(0, next.size())
        .filter(i -> !next.get(i).basis().isEmpty())
        .boxed()
        .toList();
  }

  /** The union of these states' bases, in order. */
  public List<Monomial> commonBasis(List<Integer> rows) {
    return rows.stream().flatMap(i -> next.get(i).basis().stream()).distinct().sorted().toList();
  }

  /** The successors of the one system that has these coefficients. */
  public List<Polynomial> successors(List<BigFraction> coefficients) {
    return successorsWith(coefficients.stream().map(Polynomial::constant).toList());
  }

  /** The successors when each coefficient is itself a polynomial. */
  public List<Polynomial> successorsWith(List<Polynomial> coefficients) {
    Require.that(
        coefficients.size() == coefficientCount(),
        "the system has " + coefficientCount() + " unknown coefficients");
    return IntStream.range(0, next.size()).mapToObj(i -> successor(i, coefficients)).toList();
  }

  private Polynomial successor(int state, List<Polynomial> coefficients) {
    PolynomialSum sum = new PolynomialSum().add(next.get(state).known());
    int index = firstCoefficient(state);
    for (Monomial monomial : next.get(state).basis()) {
      sum.addProduct(Polynomial.of(monomial), coefficients.get(index++));
    }
    return sum.build();
  }
}
