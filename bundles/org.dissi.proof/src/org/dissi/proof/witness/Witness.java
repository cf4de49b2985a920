package org.dissi.proof.witness;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.claim.Invariance;
import org.dissi.claim.Objective;
import org.dissi.claim.Subject;
import org.dissi.proof.Evidence;
import org.dissi.proof.Membership;
import org.dissi.proof.Rejection;
import org.jspecify.annotations.Nullable;

/**
 * An allowed system, and a run of it that leaves the region where it should stay, or whose total
 * supply in the region is negative. Summing the dissipation inequality along a cycle shows that no
 * storage function exists; along a run from rest, that none is zero at the origin.
 *
 * @param value of the objective: the claim fails there and at every better value; null without one
 * @param everyValue whether it fails at all values of the objective
 */
public record Witness(
    Claim claim,
    @Nullable BigFraction value,
    boolean everyValue,
    List<BigFraction> coefficients,
    Run run)
    implements Evidence {
  private static final int FEWEST_BITS = 128;
  private static final int MOST_BITS = 8192;

  /** Products of 64-bit words that an attempt with more than the fewest bits may need. */
  private static final double MOST_WORK = 2e9;

  public Witness {
    coefficients = List.copyOf(coefficients);
  }

  @Override
  public void check() throws Rejection {
    checkRun();
    Membership.check(claim, coefficients);
  }

  private void checkRun() throws Rejection {
    Rejection.unless(
        coefficients.size() == claim.plant().coefficientCount(),
        "the system needs " + claim.plant().coefficientCount() + " coefficients");
    checkValue();
    Subject system = claim.runs();
    List<Polynomial> successors = system.successors(coefficients);
    EndCheck.Goal goal =
        run instanceof Run.Leaving leaving
            ? EndCheck.of(leaving, claim, coefficients)
            : run instanceof Run.Endless endless ? EndCheck.of(endless, claim, coefficients) : null;
    if (goal == null) {
      checkSizes(system);
      checkStart();
    }
    double products = (double) run.inputs().size() * productsPerStep(system, successors);
    for (int bits = FEWEST_BITS; ; bits *= 2) {
      String doubt = "the box is too small";
      try {
        if (goal != null) {
          goal.run(bits);
          return;
        }
        if (bits >= bitsOfStart()) {
          new RunCheck(this, system, successors, bits).run();
          return;
        }
      } catch (RunCheck.Undecided | ArithmeticException undecided) {
        doubt = undecided.getMessage();
      }
      double words = 2.0 * bits / Long.SIZE;
      Rejection.unless(
          bits < MOST_BITS && products * words * words <= MOST_WORK,
          doubt + ", as far as " + bits + " bits can tell");
    }
  }

  /** With fewer bits than these, a box cannot be told from its centre. */
  private int bitsOfStart() {
    int bits = 0;
    if (run instanceof Run.Cycle cycle && cycle.box() != null) {
      for (int i = 0; i < cycle.start().size(); i++) {
        bits = Math.max(bits, log2(cycle.start().get(i)) - log2(cycle.box().radius().get(i)));
      }
    }
    return bits;
  }

  private static int log2(BigFraction value) {
    return value.getNumerator().bitLength() - value.getDenominator().bitLength();
  }

  private double productsPerStep(Subject system, List<Polynomial> successors) {
    List<Polynomial> all = new ArrayList<>(successors);
    all.addAll(system.region().constraints());
    all.addAll(system.supply().polynomials());
    double products = all.stream().mapToDouble(p -> (double) p.size() * p.degree()).sum();
    return run instanceof Run.Cycle ? 4 * products + Math.pow(successors.size(), 3) : products;
  }

  private void checkSizes(Subject system) throws Rejection {
    int states = system.stateCount();
    int inputs = system.variableCount() - states;
    int free = claim.isIncremental() ? states / 2 : 0;
    Rejection.unless(
        !(run instanceof Run.FromRest from && from.start().size() != free),
        "the start needs " + free + " states");
    EndCheck.requireInputs(run.inputs(), inputs);
    EndCheck.requireInputs(
        run instanceof Run.FromRest rest ? List.of(rest.lastInput()) : List.of(), inputs);
    if (run instanceof Run.Cycle cycle) {
      Run.Box box = cycle.box();
      Rejection.unless(cycle.start().size() == states, "the start needs " + states + " states");
      Rejection.unless(
          box == null
              || (box.radius().size() == states
                  && box.preconditioner().rows() == states
                  && box.preconditioner().columns() == states),
          "the box needs a radius, a row and a column for each state");
    }
  }

  private void checkValue() throws Rejection {
    Objective objective = claim.objective();
    Rejection.unless(
        (objective == null) == (value == null) && !(everyValue && objective == null),
        "an objective and its value must come together");
    if (objective != null && value != null && objective.squared()) {
      Rejection.unless(Rationals.sign(value) >= 0, "a squared objective cannot be negative");
      Rejection.unless(
          !everyValue || Rationals.sign(value) == 0,
          "to fail at every value, a squared objective must fail at zero");
    }
  }

  private void checkStart() throws Rejection {
    Invariance invariance = claim.invariance();
    Rejection.unless(
        invariance == null
            || (invariance.mayStartAtRest()
                && run instanceof Run.FromRest rest
                && rest.start().stream().allMatch(x -> Rationals.sign(x) == 0)),
        "only runs from the start count where the claim says that runs stay");
    // Storage must vanish at the origin for all the values that the witness speaks of.
    Rejection.unless(
        run instanceof Run.Cycle || claim.subject().alwaysRests(),
        "a run from rest needs the origin in the region, with zero supply there");
  }
}
