package org.dissi.verify.relax;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalVector;
import org.dissi.claim.Claim;
import org.dissi.claim.Experiment;
import org.dissi.claim.Plant;
import org.dissi.proof.certificate.Fact;
import org.jspecify.annotations.Nullable;

/** One noise constraint of one experiment, in floating point, around an allowed system. */
final class SampleBound {
  /**
   * At one sample, to second order in a step a of the coefficients: slack + gradientᵀ·a − Σ over
   * the channels j and k of curvature[j][k]·(jacobian[j]·a)·(jacobian[k]·a).
   */
  record Local(double slack, double[] gradient, double[][] jacobian, double[][] curvature) {}

  private final Plant plant;
  private final int experiment;
  private final Products.Product product;
  private final double[][] current;
  private final double[][] next;
  private final double[][] recovery;
  private final FloatPolynomial[] successors;
  private final FloatPolynomial value;
  private final FloatPolynomial[] first;
  private final FloatPolynomial[][] second;

  SampleBound(Claim claim, int experiment, Products.Product product, List<BigFraction> centre) {
    plant = claim.plant();
    this.experiment = experiment;
    this.product = product;
    Experiment data = claim.experiments().get(experiment);
    current =
        data.samples().current().stream().map(RationalVector::toDoubles).toArray(double[][]::new);
    next = data.samples().next().stream().map(RationalVector::toDoubles).toArray(double[][]::new);
    recovery = data.noise().recovery().toDoubles();
    successors =
        plant.successors(centre).stream().map(FloatPolynomial::new).toArray(FloatPolynomial[]::new);
    value = new FloatPolynomial(product.polynomial());
    first = new FloatPolynomial[recovery.length];
    second = new FloatPolynomial[recovery.length][recovery.length];
    for (int j = 0; j < first.length; j++) {
      Polynomial derivative = product.polynomial().derivative(current.length + j);
      first[j] = new FloatPolynomial(derivative);
      Arrays.setAll(second[j], k -> new FloatPolynomial(derivative.derivative(current.length + k)));
    }
  }

  int experiment() {
    return experiment;
  }

  int sampleCount() {
    return next[0].length;
  }

  /** The degree in the coefficients. */
  int degree() {
    return product.polynomial().degreeFrom(current.length);
  }

  List<Fact> factsAt(int sample) {
    return product.factors().stream()
        .<Fact>map(c -> new Fact.OfSample(experiment, sample, c))
        .toList();
  }

  /** Null where the bound has shrunk to d = 0: the lifting holds that equation already. */
  @Nullable Local at(int sample) {
    int channels = recovery.length;
    double[] point = new double[current.length + channels];
    for (int v = 0; v < current.length; v++) {
      point[v] = current[v][sample];
    }
    double size = Math.abs(value.at(point));
    if (size == 0 && Arrays.stream(first).allMatch(derivative -> derivative.at(point) == 0)) {
      return null;
    }
    double[][] jacobian = new double[channels][plant.coefficientCount()];
    for (int state = 0, index = 0; state < next.length; state++) {
      double residual = next[state][sample] - successors[state].at(point);
      for (int j = 0; j < channels; j++) {
        point[current.length + j] += recovery[j][state] * residual;
      }
      for (Monomial monomial : plant.next().get(state).basis()) {
        double regressor = monomial.evaluate(point);
        for (int j = 0; j < channels; j++) {
          jacobian[j][index] = -recovery[j][state] * regressor;
        }
        index++;
      }
    }
    double[] gradient = new double[jacobian[0].length];
    double[][] curvature = new double[channels][channels];
    for (int j = 0; j < channels; j++) {
      double slope = first[j].at(point);
      size += Math.abs(slope * point[current.length + j]);
      for (int i = 0; i < gradient.length; i++) {
        gradient[i] += slope * jacobian[j][i];
      }
      for (int k = 0; k < channels; k++) {
        curvature[j][k] = -second[j][k].at(point) / 2;
      }
    }
    if (IntStream.range(0, channels).anyMatch(j -> curvature[j][j] < 0)) {
      Arrays.stream(curvature).forEach(row -> Arrays.fill(row, 0));
    }
    double slack = Math.max(value.at(point), 1e-9 * size);
    return slack > 0 ? new Local(slack, gradient, jacobian, curvature) : null;
  }
}
