package org.dissi.ui.wizard;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Rationals;
import org.dissi.verify.inspect.Inspection;

/**
 * A noise bound a little above the least that the data allow. The least itself would leave one
 * system only, which flatters the gain.
 */
final class NoiseProposal {
  private static final int EACH_MARGIN_PERCENT = 25;
  private static final int ENERGY_MARGIN_PERCENT = 5;

  /**
   * A bound on each step must cover the worst one; past this multiple of the RMS it says little.
   */
  private static final double OUTLIER = 4;

  private NoiseProposal() {}

  static String text(String name, List<String> channels, Inspection fit) {
    if (fit.residuals().stream().anyMatch(state -> state.largest() > OUTLIER * state.rms())) {
      List<String> energies =
          fit.bounds().energy().stream().map(e -> above(e, ENERGY_MARGIN_PERCENT, 3)).toList();
      return """
          // ASSUMPTION TO REVIEW: the data have outliers, so this bounds each state's summed squared
          // noise, %s %% above the least that the data allow. The true noise may be larger.
          noise %s = energy(%s)"""
          .formatted(ENERGY_MARGIN_PERCENT, name, String.join(", ", energies));
    }
    List<String> bounds = new ArrayList<>();
    for (BigFraction least : fit.bounds().channels()) {
      bounds.add(
          "abs(" + channels.get(bounds.size()) + ") <= " + above(least, EACH_MARGIN_PERCENT, 2));
    }
    return """
        // ASSUMPTION TO REVIEW: no step is disturbed by more. This is %s %% above the least
        // that the data allow; the true noise may be larger.
        noise %s = each(%s) { %s }"""
        .formatted(
            EACH_MARGIN_PERCENT, name, String.join(", ", channels), String.join(", ", bounds));
  }

  private static String above(BigFraction least, int percent, int digits) {
    double value = Rationals.toDouble(least) * (100 + percent) / 100;
    return Draft.plain(BigDecimal.valueOf(value).round(new MathContext(digits, RoundingMode.UP)));
  }
}
