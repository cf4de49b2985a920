package org.dissi.verify.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Rationals;
import org.dissi.verify.fit.Consistency;
import org.dissi.verify.numeric.FloatPlant;
import org.dissi.verify.witness.WitnessSearch.Found;
import org.jspecify.annotations.Nullable;

/** One search: starting runs, then turns of better inputs and better coefficients. */
final class Hunt {
  private static final double NEAR_ENOUGH = 2e-3;

  /** Runs that only rounding errors made look good are not checked without end. */
  private static final int MOST_FAILURES = 5;

  private final Arena arena;
  private final Consistency.Allowed allowed;
  private final Budget budget;
  private final @Nullable BigFraction bound;
  private final SteadyStates steadyStates;
  private final List<Trial> improved = new ArrayList<>();
  private @Nullable CoefficientSearch coefficients;
  private @Nullable Found refutation;
  private int failures;

  Hunt(Arena arena, Consistency.Allowed allowed, Budget budget, @Nullable BigFraction bound) {
    this.arena = arena;
    this.allowed = allowed;
    this.budget = budget;
    this.bound = bound;
    steadyStates = new SteadyStates(arena);
  }

  /** With {@code farAfield}, and no proof to say otherwise, it also seeks an unstable system. */
  @Nullable Found run(boolean farAfield) {
    refutation = EscapeSearch.find(arena.claim, allowed.coefficients());
    FloatPlant system =
        FloatPlant.of(arena.claim.plant(), arena.system)
            .with(Rationals.toDoubles(allowed.coefficients()));
    explore(system, budget.candidates());
    if (budget.moves() > 0 && !isOver()) {
      for (double[] other : coefficients().alternatives(budget.breadth())) {
        explore(system.with(other), 1);
      }
      // A moved system may be worst at another frequency, or unstable.
      for (int again = 0; again < Math.min(2, budget.breadth()) && !improved.isEmpty(); again++) {
        FloatPlant worst = Seeds.ranked(improved).get(0).system();
        if (Arrays.equals(worst.coefficients(), system.coefficients())) {
          break;
        }
        system = worst;
        explore(system, 1);
      }
    }
    if (farAfield
        && refutation == null
        && bound == null
        && budget.moves() > 0
        && EscapeSearch.takes(arena.claim)) {
      FloatPlant unstable =
          Instability.ascend(
              FloatPlant.of(arena.claim.plant(), arena.claim.loop()).with(system.coefficients()),
              coefficients(),
              budget.moves(),
              Arena.sizesOf(arena.claim));
      refutation =
          EscapeSearch.find(
              arena.claim,
              coefficients()
                  .set()
                  .round(
                      unstable.coefficients(),
                      near ->
                          Instability.radius(unstable.with(near), Arena.sizesOf(arena.claim)) > 1));
    }
    return refutation != null || arena.objective() == null ? refutation : bestAttained();
  }

  private void explore(FloatPlant system, int candidates) {
    if (isOver()) {
      return;
    }
    int left = candidates;
    for (Trial seed : Seeds.of(arena, budget, steadyStates, system)) {
      if (isOver() || refutes(seed) || left == 0) {
        return;
      }
      if (Double.isFinite(seed.score())) {
        left--;
        Trial trial = refine(seed);
        if (!refutes(trial) && Double.isFinite(trial.score())) {
          improved.add(trial);
        }
      }
    }
  }

  private Trial refine(Trial seed) {
    Trial trial = InputSearch.improve(seed, budget.evaluations(seed));
    for (int move = 0; move < budget.moves() && !arena.refutes(trial.score()); move++) {
      double before = trial.score();
      trial = coefficients().improve(trial, budget.accuracy());
      trial = InputSearch.improve(trial, budget.evaluations(trial));
      if (!(trial.score() - before > budget.accuracy() / 4 * trial.totals().yardstick())) {
        break;
      }
    }
    return trial;
  }

  private boolean refutes(Trial trial) {
    if (arena.refutes(trial.score()) && failures < MOST_FAILURES) {
      Trial louder = amplified(trial);
      refutation = check(louder);
      if (refutation == null && !louder.equals(trial)) {
        refutation = check(trial);
      }
      failures += refutation == null ? 1 : 0;
    }
    return refutation != null;
  }

  /** A refutation in signals of the plant's own size is easier to read, and to try out. */
  private Trial amplified(Trial trial) {
    Trial loudest = trial;
    for (int decade = 0; arena.rests && decade < 12; decade++) {
      double[][] inputs = loudest.inputs();
      boolean room = true;
      for (double[] input : inputs) {
        for (int k = 0; k < input.length; k++) {
          input[k] *= 10;
          room &= Math.abs(input[k]) <= arena.swing(k);
        }
      }
      Trial louder = room ? loudest.with(trial.system(), inputs) : null;
      if (louder == null || !(louder.score() > trial.score() / 2)) {
        break;
      }
      loudest = louder;
    }
    return loudest;
  }

  private boolean isOver() {
    if (refutation != null || bound == null || arena.objective() == null) {
      return refutation != null;
    }
    double proved = Rationals.toDouble(bound);
    return improved.stream()
        .anyMatch(
            t -> Math.abs(arena.valueAt(t.score()) - proved) <= NEAR_ENOUGH * Math.abs(proved));
  }

  private @Nullable Found bestAttained() {
    for (Trial trial : Seeds.ranked(improved).stream().limit(MOST_FAILURES).toList()) {
      Found found = check(trial);
      if (found == null && coefficients != null) {
        // A set without room allows no move at all.
        double[] known = Rationals.toDoubles(allowed.coefficients());
        Trial unmoved = trial.with(trial.system().with(known), trial.inputs());
        found = unmoved == null ? null : check(unmoved);
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Found check(Trial trial) {
    return new Rounding(arena, allowed).of(trial, coefficients == null ? null : coefficients.set());
  }

  private CoefficientSearch coefficients() {
    if (coefficients == null) {
      coefficients =
          new CoefficientSearch(arena.claim, allowed, Arena.sizesOf(arena.claim), arena.progress);
    }
    return coefficients;
  }
}
