package org.dissi.ui.wizard;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dissi.algebra.Rationals;
import org.dissi.dsl.SpecificationException;
import org.dissi.verify.inspect.Inspection;

/**
 * Chooses among drafts for the file {@code target}: the simplest, unless another fits far better.
 */
record Proposer(DataChoice data, boolean skipBadRows, Path target) {
  /** The shares to which a noise bound must fall to be worth offsets, and quadratic terms. */
  private static final double WORTH_OFFSETS = 0.8;

  private static final double WORTH_SQUARES = 0.5;

  /** With more states and inputs, a quadratic model is slow to verify. */
  private static final int MOST_QUADRATIC_VARIABLES = 4;

  /** With fewer samples for each of a state's unknowns, a better fit may only be fitted noise. */
  private static final int SAMPLES_PER_UNKNOWN = 5;

  private record Candidate(Draft draft, Inspection fit) {
    String text() {
      return draft.text(fit);
    }

    boolean lowersABound(Candidate other, double share) {
      double[] own = Rationals.toDoubles(fit.bounds().channels());
      double[] others = Rationals.toDoubles(other.fit.bounds().channels());
      // A state that is explained up to rounding says nothing about which model is better.
      return IntStream.range(0, own.length)
          .filter(i -> others[i] > 1e-6 * spread(fit.ranges().get(i)))
          .anyMatch(i -> own[i] < share * others[i]);
    }
  }

  /** A linear or a quadratic model. */
  String text() throws SpecificationException {
    Candidate linear = best(1);
    if (linear.fit().plant().variableCount() > MOST_QUADRATIC_VARIABLES) {
      return linear.text();
    }
    Candidate quadratic = best(2);
    int unknowns = quadratic.fit().plant().next().get(0).basis().size();
    boolean supported = linear.fit().samples() >= SAMPLES_PER_UNKNOWN * unknowns;
    return (supported && quadratic.lowersABound(linear, WORTH_SQUARES) ? quadratic : linear).text();
  }

  String text(int degree) throws SpecificationException {
    return best(degree).text();
  }

  private Candidate best(int degree) throws SpecificationException {
    Candidate plain = candidate(degree, List.of());
    List<Inspection.Range> ranges = plain.fit().ranges();
    if (ranges.stream().anyMatch(range -> spread(range) == 0)) {
      // Its offset would turn a constant signal into zeros.
      return plain;
    }
    Candidate centred = candidate(degree, operatingPoint(plain.fit()));
    boolean offZero = ranges.stream().anyMatch(range -> range.least() > 0 || range.greatest() < 0);
    return offZero || centred.lowersABound(plain, WORTH_OFFSETS) ? centred : plain;
  }

  private Candidate candidate(int degree, List<BigDecimal> offsets) throws SpecificationException {
    Draft draft = new Draft(data, degree, skipBadRows, offsets, target);
    return new Candidate(draft, draft.inspect());
  }

  /** Rounded far below each signal's spread. A point at rest needs all its offsets, or none. */
  private static List<BigDecimal> operatingPoint(Inspection fit) {
    List<BigDecimal> point = new ArrayList<>();
    for (Inspection.Range range : fit.ranges()) {
      BigDecimal spread = Draft.rounded(spread(range), RoundingMode.UP);
      point.add(
          BigDecimal.valueOf(fit.operatingPoint().get(point.size()))
              .setScale(spread.scale() - spread.precision() + 5, RoundingMode.HALF_EVEN));
    }
    return point;
  }

  private static double spread(Inspection.Range range) {
    return range.greatest() - range.least();
  }
}
