package org.dissi.verify.fit;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.PolynomialSum;
import org.dissi.algebra.RationalMatrix;
import org.dissi.algebra.Rationals;
import org.dissi.claim.CumulativeNoise;
import org.dissi.claim.EachNoise;
import org.dissi.claim.Noise;
import org.dissi.claim.QuadraticBound;

/** What it means to allow a noise more amplitude, exactly and in the user's numbers. */
public final class Widening {
  private Widening() {}

  /** The d about which the set grows: zero if that is well inside, otherwise its centre. */
  public static List<Polynomial> anchor(EachNoise noise, int variables) {
    int channels = noise.channelCount();
    boolean aboutZero =
        noise.constraints().stream()
            .map(constraint -> constraint.filter(m -> m.span() <= variables))
            .allMatch(room -> !room.isZero() && Rationals.sign(room.coefficient(0)) > 0);
    if (!aboutZero && QuadraticBound.confine(noise, variables)) {
      PolynomialSum sum = new PolynomialSum();
      for (QuadraticBound bound : QuadraticBound.allOf(noise, variables)) {
        sum.add(
            bound.factors().stream()
                .map(noise.constraints()::get)
                .reduce(Polynomial.ONE, Polynomial::times));
      }
      return Objects.requireNonNull(QuadraticBound.of(List.of(), sum.build(), channels, variables))
          .centre();
    }
    return Collections.nCopies(channels, Polynomial.ZERO);
  }

  /** The noise with its amplitude multiplied by the factor. */
  public static Noise of(Noise noise, BigFraction factor, int variables) {
    if (noise instanceof CumulativeNoise total) {
      RationalMatrix cross = total.cross();
      return new CumulativeNoise(
          total.name(),
          total.text(),
          total.scale(),
          total.weights(),
          cross == null ? null : cross.times(factor),
          total.offset().times(factor.pow(2)),
          total.through());
    }
    EachNoise each = (EachNoise) noise;
    List<Polynomial> values = new ArrayList<>();
    IntStream.range(0, variables).forEach(v -> values.add(Polynomial.variable(v)));
    for (Polynomial centre : anchor(each, variables)) {
      Polynomial offset = Polynomial.variable(values.size()).minus(centre);
      values.add(centre.plus(offset.times(factor.reciprocal())));
    }
    return new EachNoise(
        each.name(),
        each.text(),
        each.channels(),
        each.constraints().stream().map(c -> c.substitute(values::get)).toList(),
        each.through());
  }

  static Consistency.Repair repair(Noise noise, BigFraction factor, int variables) {
    List<BigFraction> stated =
        noise instanceof EachNoise each
            ? amplitudes(each, variables)
            : energies((CumulativeNoise) noise);
    BigFraction growth = noise instanceof EachNoise ? factor : factor.pow(2);
    return new Consistency.Repair(
        noise.name(),
        roundUp(factor),
        stated,
        stated.stream().map(number -> roundUp(number.multiply(growth))).toList());
  }

  private static BigFraction roundUp(BigFraction value) {
    return Rationals.of(Rationals.toDecimal(value, 4, RoundingMode.CEILING));
  }

  /** The arguments of energy(e) or energy(e1, e2). */
  private static List<BigFraction> energies(CumulativeNoise noise) {
    RationalMatrix budget = noise.offset().times(BigFraction.MINUS_ONE);
    int size = budget.rows();
    RationalMatrix diagonal =
        RationalMatrix.of(size, size, (i, j) -> i == j ? budget.get(i, i) : BigFraction.ZERO);
    if (noise.weights() != null || noise.cross() != null || !budget.equals(diagonal)) {
      return List.of();
    }
    List<BigFraction> entries = IntStream.range(0, size).mapToObj(i -> budget.get(i, i)).toList();
    return entries.stream().distinct().count() == 1 ? entries.subList(0, 1) : entries;
  }

  /**
   * Each c, if all constraints read cᵐ·(a polynomial in the sample) − (a form of degree m in d).
   */
  private static List<BigFraction> amplitudes(EachNoise noise, int variables) {
    Set<BigFraction> amplitudes = new LinkedHashSet<>();
    for (Polynomial constraint : noise.constraints()) {
      int degree = constraint.degreeFrom(variables);
      Polynomial room = constraint.filter(m -> m.span() <= variables);
      Polynomial form =
          constraint.filter(m -> m.degree() == degree && m.equals(m.partFrom(variables)));
      if (degree == 0 || form.isZero() || !room.plus(form).equals(constraint)) {
        return List.of();
      }
      BigFraction power =
          room.isZero() ? BigFraction.ZERO : room.coefficient(0).divide(form.coefficient(0).abs());
      double root = Math.pow(Rationals.toDouble(power), 1.0 / degree);
      if (!(root > 0 && Double.isFinite(root))
          || !Rationals.round(root, 12).pow(degree).equals(power)) {
        return List.of();
      }
      amplitudes.add(Rationals.round(root, 12));
    }
    return List.copyOf(amplitudes);
  }
}
