package org.dissi.proof;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalMatrix;
import org.dissi.algebra.RationalVector;
import org.dissi.claim.CumulativeNoise;
import org.dissi.claim.QuadraticBound;
import org.dissi.claim.Samples;
import org.jspecify.annotations.Nullable;

/**
 * Lemma 13. Given successors g and a basis z, the symmetric matrix N such that [I, −A]·N·[I, −A]ᵀ ⪯
 * 0 whenever the system g + A·z is allowed. Its rows stand for the states, then for z.
 */
public final class DataForm {
  private DataForm() {}

  /** With S = [residuals of g; z]: S·Δ1·Sᵀ + S·Δ2·[Bᵀ, 0] + its transpose + diag(B·Δ3·Bᵀ, 0). */
  public static RationalMatrix of(
      Samples samples, CumulativeNoise noise, List<Polynomial> successors, List<Monomial> basis) {
    RationalMatrix through = padded(noise.through(), basis);
    RationalMatrix weights = noise.weights();
    RationalMatrix cross = noise.cross();
    RationalMatrix quadratic;
    if (weights == null) {
      quadratic =
          samples
              .chunks()
              .map(chunk -> signals(chunk, successors, basis))
              .map(signals -> gram(signals, signals))
              .reduce(RationalMatrix::plus)
              .orElseThrow();
    } else {
      quadratic = asMatrix(signals(samples, successors, basis)).around(weights);
    }
    RationalMatrix form = quadratic.times(noise.scale()).plus(through.around(noise.offset()));
    if (cross == null) {
      return form;
    }
    RationalMatrix mixed =
        asMatrix(signals(samples, successors, basis)).times(cross).times(through.transpose());
    return form.plus(mixed).plus(mixed.transpose());
  }

  /**
   * Section V: the sum over the samples of w·((d − c)(d − c)ᵀ − radius²·spread) ⪯ 0, seen through
   * B.
   *
   * @param bound a consequence of the noise with definite curvature
   * @param weights w ≥ 0 for each sample, or null for ones
   */
  public static RationalMatrix of(
      Samples samples,
      QuadraticBound bound,
      RationalMatrix through,
      @Nullable RationalVector weights,
      List<Polynomial> successors,
      List<Monomial> basis) {
    List<Polynomial> centre = bound.centre();
    List<Polynomial> shifted = new ArrayList<>(successors);
    for (int i = 0; i < through.rows(); i++) {
      shifted.set(i, shifted.get(i).plus(Polynomial.combination(through.row(i), centre)));
    }
    RationalMatrix spread = padded(through, basis).around(bound.spread());
    Polynomial radiusSquared = bound.radiusSquared();
    return samples
        .chunks()
        .map(
            chunk -> {
              int from = chunk.first() - samples.first();
              RationalVector w =
                  weights == null
                      ? chunk.evaluate(Polynomial.ONE)
                      : weights.slice(from, from + chunk.size());
              List<RationalVector> signals = signals(chunk, shifted, basis);
              BigFraction budget = w.dot(chunk.evaluate(radiusSquared));
              return gram(signals.stream().map(w::times).toList(), signals)
                  .minus(spread.times(budget));
            })
        .reduce(RationalMatrix::plus)
        .orElseThrow();
  }

  private static List<RationalVector> signals(
      Samples samples, List<Polynomial> successors, List<Monomial> basis) {
    List<RationalVector> signals = new ArrayList<>(samples.residuals(successors));
    basis.forEach(monomial -> signals.add(samples.evaluate(Polynomial.of(monomial))));
    return signals.stream().map(RationalVector::compact).toList();
  }

  private static RationalMatrix gram(List<RationalVector> weighted, List<RationalVector> plain) {
    return RationalMatrix.symmetric(plain.size(), (i, j) -> weighted.get(i).dot(plain.get(j)));
  }

  private static RationalMatrix asMatrix(List<RationalVector> rows) {
    return RationalMatrix.of(rows.size(), rows.get(0).size(), (i, j) -> rows.get(i).get(j));
  }

  private static RationalMatrix padded(RationalMatrix through, List<Monomial> basis) {
    return through.above(RationalMatrix.zero(basis.size(), through.columns()));
  }
}
