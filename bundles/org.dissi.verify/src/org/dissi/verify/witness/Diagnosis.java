package org.dissi.verify.witness;

import java.util.ArrayList;
import java.util.List;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.claim.Plant;
import org.dissi.verify.fit.Consistency.Allowed;
import org.dissi.verify.numeric.Digits;
import org.dissi.verify.numeric.FloatPlant;
import org.dissi.verify.progress.Cancelled;
import org.dissi.verify.progress.Progress;

/**
 * Unchecked hints at why a claim has no proof.
 *
 * @param spectralRadius the largest found among allowed systems, linearised at the origin
 * @param originMayMove whether some allowed system does not stay at the origin without input
 * @param notes a sentence for each finding, with what to try; none unless the origin is in the
 *     region
 */
public record Diagnosis(double spectralRadius, boolean originMayMove, List<String> notes) {
  public static Diagnosis of(Claim claim, Allowed allowed) {
    return of(claim, allowed, Progress.NONE);
  }

  public static Diagnosis of(Claim claim, Allowed allowed, Progress progress) {
    Plant plant = claim.plant();
    double[] sizes = Arena.sizesOf(claim);
    FloatPlant central = FloatPlant.of(plant, claim.loop()).with(allowed.centre());
    double atCentre = Instability.radius(central, sizes);
    double worst = atCentre;
    try {
      int moves = Math.min(3, Budget.of(claim, WitnessSearch.Effort.THOROUGH).moves());
      if (moves > 0 && atCentre < 1) {
        worst =
            Instability.radius(
                Instability.ascend(
                    claim,
                    central,
                    new CoefficientSearch(claim, allowed, sizes, progress),
                    moves,
                    sizes),
                sizes);
      }
    } catch (Cancelled cancelled) {
      worst = atCentre;
    }
    List<String> drifting = new ArrayList<>();
    for (int state = 0; state < plant.stateCount(); state++) {
      Plant.Dynamics row = plant.next().get(state);
      if (row.basis().contains(Monomial.ONE) || Rationals.sign(row.known().constantTerm()) != 0) {
        drifting.add(plant.variableName(state));
      }
    }
    List<String> notes = new ArrayList<>();
    if (claim.isIncremental()) {
      drifting.clear();
    }
    if (!drifting.isEmpty() && (claim.region().containsOrigin() || claim.objective() != null)) {
      notes.add(
          "The origin need not be an equilibrium, because the successor of "
              + String.join(", ", drifting)
              + " has a constant term. Add the clause 'incremental', which compares two runs, so that constants drop out. Or measure the signals from an operating point, and leave the constant out.");
    }
    boolean linear = claim.loop().isAffine();
    if (worst > 1 + 1e-9 && (linear || claim.region().containsOrigin())) {
      notes.add(instability(claim, worst, atCentre > 1, linear));
    }
    return new Diagnosis(worst, !drifting.isEmpty(), notes);
  }

  private static String instability(Claim claim, double radius, boolean atCentre, boolean linear) {
    Plant plant = claim.plant();
    String fact =
        " is unstable"
            + (linear ? "" : " at the origin")
            + ", with spectral radius "
            + Digits.of(radius, 4);
    if (claim.controller() != null) {
      return "The closed loop"
          + (plant.coefficientCount() == 0 ? "" : " of an allowed plant")
          + fact
          + ". Lower the controller's gains"
          + (atCentre || plant.coefficientCount() == 0 ? "." : ", or add samples.");
    }
    if (plant.coefficientCount() == 0) {
      return "The system" + fact + ". Check the model, or state the claim for the closed loop.";
    }
    return atCentre
        ? "The system that fits the data best" + fact + ". Check the basis and the operating point."
        : "A system that explains the data" + fact + ". Add samples, or tighten the noise bound.";
  }
}
