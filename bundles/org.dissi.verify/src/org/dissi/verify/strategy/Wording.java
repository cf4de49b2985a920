package org.dissi.verify.strategy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.claim.Experiment;
import org.dissi.claim.Objective;
import org.dissi.claim.Plant;
import org.dissi.claim.Samples;
import org.jspecify.annotations.Nullable;

/** A claim's verdicts and assumptions in the user's words. Numbers round to the safe side. */
final class Wording {
  /** Three digits are enough, unless they give away more than this share. */
  private static final double MOST_LOSS = 0.005;

  private final Claim claim;

  Wording(Claim claim) {
    this.claim = claim;
  }

  String proved(@Nullable BigFraction bound, @Nullable BigFraction attained) {
    Objective objective = claim.objective();
    String systems = isKnown() ? "" : ", for every system that explains " + samples();
    if (objective == null || bound == null) {
      return claim.property().statement() + where() + systems;
    }
    // Only for a known index does a proof at one value carry over to a rounded one.
    String shown =
        objective.index() == null ? Rationals.format(bound) : brief(bound, objective.minimize());
    String statement =
        objective.index() == null
            ? claim.property().statement() + " with " + objective.name() + " = " + shown
            : claim.property().statement().replaceFirst("(?<=[≤≥] )\\S+", shown);
    if (attained == null) {
      return statement + where() + systems;
    }
    String limit = brief(attained, !objective.minimize());
    String bracket = objective.minimize() ? limit + ", " + shown : shown + ", " + limit;
    return statement + where() + systems + "; the best possible bound lies in [" + bracket + "]";
  }

  String refuted() {
    Objective objective = claim.objective();
    String culprit = isKnown() ? "the system" : "a system that explains " + samples();
    if (objective == null) {
      return culprit + " breaks the claim \"" + claim.property().statement() + "\"" + where();
    }
    return objective.index() == null
        ? culprit + " breaks the claim for every value of " + objective.name() + where()
        : culprit + " has no finite " + objective.index() + where();
  }

  /** What a witness alone says of the objective, to follow a message. */
  String limit(@Nullable BigFraction attained) {
    Objective objective = claim.objective();
    if (objective == null || attained == null) {
      return "";
    }
    return "; no bound "
        + (objective.minimize() ? "below " : "above ")
        + brief(attained, !objective.minimize())
        + " is possible";
  }

  static String brief(BigFraction value, boolean upward) {
    RoundingMode mode = upward ? RoundingMode.CEILING : RoundingMode.FLOOR;
    BigDecimal rounded = Rationals.toDecimal(value, 3, mode);
    double exact = Rationals.toDouble(value);
    if (Math.abs(rounded.doubleValue() - exact) > MOST_LOSS * Math.abs(exact)) {
      rounded = Rationals.toDecimal(value, 4, mode);
    }
    String plain = Rationals.format(Rationals.of(rounded));
    // Keep the zeros of 5.40, which show how many digits are meant.
    return plain.contains("e") ? plain : rounded.toPlainString();
  }

  private boolean isKnown() {
    return claim.plant().coefficientCount() == 0;
  }

  private String where() {
    return claim.region().name().isEmpty() ? "" : " on " + claim.region().name();
  }

  /** Counts a sample once, however many clauses use it. */
  private String samples() {
    Map<String, BitSet> used = new HashMap<>();
    for (Experiment experiment : claim.experiments()) {
      Samples samples = experiment.samples();
      used.computeIfAbsent(samples.name(), name -> new BitSet())
          .set(samples.first(), samples.first() + samples.size());
    }
    int count = used.values().stream().mapToInt(BitSet::cardinality).sum();
    return String.format(Locale.ROOT, count == 1 ? "%,d sample" : "%,d samples", count);
  }

  /** With an offset, the storage function of a proof need not vanish at the origin. */
  List<String> assumptions(boolean offset) {
    Plant plant = claim.plant();
    List<String> assumptions = new ArrayList<>();
    for (int state = 0; state < plant.stateCount(); state++) {
      assumptions.add(
          "The plant obeys next " + plant.states().get(state) + " = " + successor(state) + ".");
    }
    for (Experiment experiment : claim.experiments()) {
      Samples samples = experiment.samples();
      assumptions.add(
          "The noise in samples "
              + samples.first()
              + " to "
              + (samples.first() + samples.size() - 1)
              + " of "
              + samples.name()
              + " obeys "
              + experiment.noise().name()
              + ": "
              + experiment.noise().text()
              + ".");
    }
    if (!claim.region().constraints().isEmpty()) {
      assumptions.add(
          "The result speaks of trajectories only while their states and inputs stay in "
              + claim.region().name()
              + "; it does not say that they do.");
    }
    if (offset) {
      assumptions.add(
          "The origin is outside the region, or the supply is not zero there, so a run's total"
              + " supply may fall below zero by as much as the storage at its start.");
    }
    return assumptions;
  }

  private String successor(int state) {
    Plant plant = claim.plant();
    Plant.Dynamics row = plant.next().get(state);
    String known = row.known().format(plant::variableName);
    if (row.basis().isEmpty()) {
      return known;
    }
    String unknown =
        row.basis().stream()
            .map(monomial -> monomial.format(plant::variableName))
            .collect(Collectors.joining(", ", "unknown([", "])"));
    return row.known().isZero() ? unknown : known + " + " + unknown;
  }

  static String memory(double bytes) {
    return bytes < 1e12 ? String.format(Locale.ROOT, "%.1f GB", bytes / 1e9) : "1 TB";
  }

  static String duration(double seconds) {
    if (seconds < 120) {
      return "about " + Math.max(1, Math.round(seconds)) + " s";
    }
    return seconds < 7200 ? "about " + Math.round(seconds / 60) + " minutes" : "hours";
  }
}
