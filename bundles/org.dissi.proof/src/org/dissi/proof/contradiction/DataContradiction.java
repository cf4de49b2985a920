package org.dissi.proof.contradiction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Definiteness;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.PolynomialSum;
import org.dissi.algebra.RationalMatrix;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.claim.CumulativeNoise;
import org.dissi.claim.EachNoise;
import org.dissi.claim.Experiment;
import org.dissi.claim.Plant;
import org.dissi.claim.Samples;
import org.dissi.proof.DataForm;
import org.dissi.proof.Evidence;
import org.dissi.proof.ExactEquations;
import org.dissi.proof.Rejection;

/**
 * Shows that no system explains the data. Each part is a quadratic in the coefficients that is ≥ 0
 * for every allowed system, yet their sum is at most −margin for all coefficients.
 *
 * @param equationWeight multiplies minus the sum of the squares of the {@link ExactEquations}
 */
public record DataContradiction(
    Claim claim,
    List<SampleTerm> sampleTerms,
    List<CumulativeTerm> cumulativeTerms,
    BigFraction equationWeight,
    BigFraction margin)
    implements Evidence {

  /**
   * weight · (the product of one or two noise constraints + squares), at one sample. The squares
   * serve to cancel what is above degree 2 in d. All numbers count from 0.
   */
  public record SampleTerm(
      int experiment,
      int sample,
      List<Integer> constraints,
      List<Square> squares,
      BigFraction weight) {
    public SampleTerm {
      constraints = List.copyOf(constraints);
      squares = List.copyOf(squares);
    }
  }

  /** weight · root², in the variables of the noise constraints. */
  public record Square(BigFraction weight, Polynomial root) {}

  /** The sum of −vᵀ·(the cumulative bound's matrix)·v over directions v among the states. */
  public record CumulativeTerm(int experiment, List<List<BigFraction>> directions) {
    public CumulativeTerm {
      directions = directions.stream().map(List::copyOf).toList();
    }
  }

  public DataContradiction {
    sampleTerms = List.copyOf(sampleTerms);
    cumulativeTerms = List.copyOf(cumulativeTerms);
  }

  @Override
  public void check() throws Rejection {
    Rejection.unless(Rationals.sign(margin) > 0, "the margin is not positive");
    RationalMatrix form = matrixOf(sum().plus(Polynomial.constant(margin)).negate());
    // Coefficients that take no part would only force the slow test of definiteness.
    List<Integer> used =
        IntStream.range(0, form.rows())
            .filter(i -> form.row(i).stream().anyMatch(entry -> Rationals.sign(entry) != 0))
            .boxed()
            .toList();
    Rejection.unless(
        Definiteness.isPositiveSemidefinite(form.select(used, used)),
        "the weighted sum of the noise bounds is not negative for all coefficients");
  }

  /** The sum of all parts. Its variable j is coefficient j. */
  public Polynomial sum() throws Rejection {
    PolynomialSum sum = new PolynomialSum();
    for (SampleTerm term : sampleTerms) {
      sum.add(valueOf(term));
    }
    for (CumulativeTerm term : cumulativeTerms) {
      addCumulative(sum, term);
    }
    Rejection.unless(Rationals.sign(equationWeight) >= 0, "the equations' weight is negative");
    if (Rationals.sign(equationWeight) > 0) {
      RationalMatrix squares = ExactEquations.of(claim).times(equationWeight.negate());
      for (int i = 0; i < squares.rows(); i++) {
        for (int j = 0; j < squares.rows(); j++) {
          sum.add(entry(i).times(entry(j)), squares.get(i, j));
        }
      }
    }
    return sum.build();
  }

  private Polynomial valueOf(SampleTerm term) throws Rejection {
    Experiment experiment = pick(claim.experiments(), term.experiment(), "experiment");
    if (!(experiment.noise() instanceof EachNoise noise)) {
      throw new Rejection("a sample's term needs a bound on each sample");
    }
    Samples samples = experiment.samples();
    Rejection.unless(
        term.sample() >= 0 && term.sample() < samples.size(), "a term's sample does not exist");
    Rejection.unless(Rationals.sign(term.weight()) >= 0, "a sample's weight is negative");
    Rejection.unless(term.constraints().size() <= 2, "a term has more than two constraints");
    Polynomial bound = Polynomial.ONE;
    for (int constraint : term.constraints()) {
      bound = bound.times(pick(noise.constraints(), constraint, "noise constraint"));
    }
    for (Square square : term.squares()) {
      Rejection.unless(Rationals.sign(square.weight()) >= 0, "a square's weight is negative");
      bound = bound.plus(square.root().pow(2).times(square.weight()));
    }
    List<BigFraction> point = samples.point(term.sample());
    List<Polynomial> values = new ArrayList<>(point.stream().map(Polynomial::constant).toList());
    values.addAll(noiseAt(samples, term.sample(), noise.recovery()));
    Rejection.unless(bound.span() <= values.size(), "a square uses an unknown variable");
    Rejection.unless(bound.degreeFrom(point.size()) <= 2, "a term is not quadratic in the noise");
    return bound.times(term.weight()).substitute(values::get);
  }

  /** The channels of d at a sample, in terms of the coefficients. */
  private List<Polynomial> noiseAt(Samples samples, int sample, RationalMatrix recovery) {
    List<BigFraction> point = samples.point(sample);
    List<Polynomial> channels =
        new ArrayList<>(Collections.nCopies(recovery.rows(), Polynomial.ZERO));
    int coefficient = 0;
    for (int state = 0; state < recovery.columns(); state++) {
      Plant.Dynamics row = claim.plant().next().get(state);
      BigFraction measured = samples.next().get(state).get(sample);
      PolynomialSum sum =
          new PolynomialSum().add(Monomial.ONE, measured.subtract(row.known().evaluate(point)));
      for (Monomial monomial : row.basis()) {
        sum.add(entry(coefficient++), Polynomial.of(monomial).evaluate(point).negate());
      }
      Polynomial residual = sum.build();
      for (int k = 0; k < channels.size(); k++) {
        channels.set(k, channels.get(k).plus(residual.times(recovery.get(k, state))));
      }
    }
    return channels;
  }

  /** Adds −wᵀ·N·w for each w = [I, −A]ᵀ·v, with N from Lemma 13. */
  private void addCumulative(PolynomialSum sum, CumulativeTerm term) throws Rejection {
    Experiment experiment = pick(claim.experiments(), term.experiment(), "experiment");
    if (!(experiment.noise() instanceof CumulativeNoise noise)) {
      throw new Rejection("a cumulative term needs a cumulative bound");
    }
    Plant plant = claim.plant();
    List<Monomial> basis = plant.commonBasis(plant.unknownRows());
    List<Polynomial> known = plant.next().stream().map(Plant.Dynamics::known).toList();
    RationalMatrix form = DataForm.of(experiment.samples(), noise, known, basis);
    for (List<BigFraction> direction : term.directions()) {
      Rejection.unless(
          direction.size() == plant.stateCount(), "a direction needs an entry for each state");
      List<Polynomial> w = new ArrayList<>(direction.stream().map(Polynomial::constant).toList());
      w.addAll(Collections.nCopies(basis.size(), Polynomial.ZERO));
      int coefficient = 0;
      for (int state = 0; state < plant.stateCount(); state++) {
        for (Monomial monomial : plant.next().get(state).basis()) {
          int at = plant.stateCount() + basis.indexOf(monomial);
          w.set(at, w.get(at).minus(Polynomial.of(entry(coefficient++), direction.get(state))));
        }
      }
      for (int i = 0; i < w.size(); i++) {
        for (int j = 0; j < w.size(); j++) {
          sum.addProduct(w.get(i).times(form.get(i, j).negate()), w.get(j));
        }
      }
    }
  }

  /** The symmetric M for which a quadratic in the coefficients is [a; 1]ᵀ·M·[a; 1]. */
  public RationalMatrix matrixOf(Polynomial quadratic) {
    return RationalMatrix.symmetric(
        claim.plant().coefficientCount() + 1,
        (i, j) -> quadratic.coefficient(entry(i).times(entry(j))).divide(i == j ? 1 : 2));
  }

  /** An entry of [a; 1]. */
  private Monomial entry(int index) {
    return index == claim.plant().coefficientCount() ? Monomial.ONE : Monomial.variable(index);
  }

  private static <T> T pick(List<T> items, int index, String what) throws Rejection {
    Rejection.unless(index >= 0 && index < items.size(), what + " " + index + " does not exist");
    return items.get(index);
  }
}
