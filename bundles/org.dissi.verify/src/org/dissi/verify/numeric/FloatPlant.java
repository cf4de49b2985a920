package org.dissi.verify.numeric;

import java.util.ArrayList;
import java.util.List;
import org.dissi.algebra.Monomial;
import org.dissi.claim.Plant;

/** One system of a plant's form, in floating point. */
public final class FloatPlant {
  private final Plant plant;
  private final double[] coefficients;

  /** Each successor's known terms, then its basis. */
  private final FloatPolynomial[] successors;

  private FloatPlant(Plant plant, double[] coefficients, FloatPolynomial[] successors) {
    this.plant = plant;
    this.coefficients = coefficients;
    this.successors = successors;
  }

  /** The system whose unknown coefficients are all zero. */
  public static FloatPlant of(Plant plant) {
    FloatPolynomial[] successors = new FloatPolynomial[plant.stateCount()];
    for (int state = 0; state < successors.length; state++) {
      Plant.Dynamics row = plant.next().get(state);
      List<Monomial> monomials = new ArrayList<>(row.known().monomials());
      monomials.addAll(row.basis());
      double[] values = new double[monomials.size()];
      for (int t = 0; t < row.known().size(); t++) {
        values[t] = row.known().approximateCoefficient(t);
      }
      successors[state] = FloatPolynomial.of(monomials, values);
    }
    return new FloatPlant(plant, new double[plant.coefficientCount()], successors);
  }

  public FloatPlant with(double[] others) {
    FloatPolynomial[] changed = new FloatPolynomial[successors.length];
    int first = 0;
    for (int state = 0; state < changed.length; state++) {
      changed[state] = successors[state].endingWith(others, first, unknownsOf(state));
      first += unknownsOf(state);
    }
    return new FloatPlant(plant, others, changed);
  }

  public double[] coefficients() {
    return coefficients;
  }

  public int states() {
    return successors.length;
  }

  public FloatPolynomial successor(int state) {
    return successors[state];
  }

  /** Each successor's derivatives by the states and inputs. */
  public double[][] jacobian(double[] point) {
    double[][] rows = new double[successors.length][];
    for (int state = 0; state < rows.length; state++) {
      rows[state] = successors[state].gradient(point);
    }
    return rows;
  }

  /** Adds the gradient of weightsᵀ·f(point) by the coefficients. */
  public void addSensitivity(double[] point, double[] weights, double[] gradient) {
    int coefficient = 0;
    for (int state = 0; state < successors.length; state++) {
      FloatPolynomial successor = successors[state];
      for (int t = successor.size() - unknownsOf(state); t < successor.size(); t++) {
        gradient[coefficient++] += weights[state] * successor.monomialAt(t, point);
      }
    }
  }

  private int unknownsOf(int state) {
    return plant.next().get(state).basis().size();
  }
}
