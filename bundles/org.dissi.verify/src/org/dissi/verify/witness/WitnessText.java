package org.dissi.verify.witness;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Objective;
import org.dissi.claim.Plant;
import org.dissi.proof.witness.Run;
import org.dissi.proof.witness.Witness;
import org.dissi.verify.numeric.Digits;

/** Says in the user's names what a witness does. */
final class WitnessText {
  private static final int MOST_COEFFICIENTS = 8;
  private static final int MOST_STATES = 6;
  private static final int MOST_STEPS = 4;

  private WitnessText() {}

  static String of(Witness witness) {
    Replay replay = Replay.of(witness);
    Objective objective = witness.claim().objective();
    BigFraction value = witness.value();
    String where = "";
    if (objective != null && value != null) {
      where =
          witness.everyValue()
              ? ", and less than zero for every " + objective.name()
              : " at " + objective.name() + " = " + Rationals.format(value);
    }
    return system(witness)
        + run(witness, replay)
        + inputs(replay.signals(witness.claim()))
        + " has total supply "
        + Digits.of(replay.supply()[replay.inputs().length], 3)
        + where;
  }

  private static String system(Witness witness) {
    Plant plant = witness.claim().plant();
    if (plant.coefficientCount() == 0 || plant.coefficientCount() > MOST_COEFFICIENTS) {
      return plant.coefficientCount() == 0 ? "" : "in a system that explains the data, ";
    }
    List<Polynomial> successors = plant.successors(witness.coefficients());
    StringJoiner text = new StringJoiner(", ", "the data allow ", ", where ");
    for (int state : plant.unknownRows()) {
      String formula =
          successors
              .get(state)
              .format(plant::variableName, c -> Digits.of(Rationals.toDouble(c), 4));
      text.add("next " + plant.variableName(state) + " = " + formula);
    }
    return text.toString();
  }

  private static String run(Witness witness, Replay replay) {
    boolean pair = witness.claim().isIncremental();
    int steps = replay.inputs().length;
    String length = steps + (steps == 1 ? " step" : " steps");
    if (witness.run() instanceof Run.FromRest) {
      return pair
          ? "a pair of runs of " + length + " from one state"
          : "a run of " + length + " from rest";
    }
    List<Replay.Signal> states =
        replay.signals(witness.claim()).stream().filter(signal -> !signal.input()).toList();
    String start =
        states.stream()
                .limit(MOST_STATES)
                .map(state -> state.name() + " = " + Digits.of(state.values()[0], 4))
                .collect(Collectors.joining(", "))
            + (states.size() > MOST_STATES
                ? " and " + (states.size() - MOST_STATES) + " more states"
                : "");
    if (steps == 1) {
      return (pair ? "a pair of steady states, " : "the steady state ") + start + (pair ? "," : "");
    }
    return (pair ? "a pair of cycles of " : "a cycle of ") + length + " through " + start;
  }

  private static String inputs(List<Replay.Signal> signals) {
    StringJoiner text = new StringJoiner(" and ", " under ", "").setEmptyValue("");
    for (Replay.Signal input : signals.stream().filter(Replay.Signal::input).toList()) {
      List<String> values = Arrays.stream(input.values()).mapToObj(v -> Digits.of(v, 4)).toList();
      String name = input.name();
      if (values.stream().distinct().count() == 1) {
        text.add(name + " = " + values.get(0));
      } else if (values.size() <= MOST_STEPS) {
        text.add(name + " = (" + String.join(", ", values) + ")");
      } else {
        double[] sorted = input.values().clone();
        Arrays.sort(sorted);
        text.add(
            name
                + " from "
                + Digits.of(sorted[0], 4)
                + " to "
                + Digits.of(sorted[sorted.length - 1], 4));
      }
    }
    return text.toString();
  }
}
