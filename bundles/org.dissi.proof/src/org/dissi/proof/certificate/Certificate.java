package org.dissi.proof.certificate;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Definiteness;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.Rationals;
import org.dissi.algebra.SumOfSquares;
import org.dissi.claim.Claim;
import org.dissi.claim.Objective;
import org.dissi.claim.Obligation;
import org.dissi.claim.Subject;
import org.dissi.proof.Evidence;
import org.dissi.proof.Membership;
import org.dissi.proof.Rejection;
import org.jspecify.annotations.Nullable;

/**
 * A storage function ≥ 0 that meets the property's obligations for every allowed system, such as
 * supply + storage(x) − storage(successor) ≥ 0 on the region.
 *
 * @param value of the objective; null exactly when the claim has none
 * @param allowedSystem coefficients that explain the data, so that the proof is not empty
 * @param regionPoint states and inputs in the region, for the same reason
 * @param decompositions one for each of the property's obligations
 */
public record Certificate(
    Claim claim,
    @Nullable BigFraction value,
    List<BigFraction> allowedSystem,
    List<BigFraction> regionPoint,
    Lifting lifting,
    SumOfSquares storage,
    List<Decomposition> decompositions)
    implements Evidence {
  public Certificate {
    allowedSystem = List.copyOf(allowedSystem);
    regionPoint = List.copyOf(regionPoint);
    decompositions = List.copyOf(decompositions);
  }

  @Override
  public void check() throws Rejection {
    checkValue();
    Subject subject = claim.subject();
    Polynomial stored = checkedStorage(subject);
    List<Obligation> obligations = claim.property().obligations(subject, lifting.successors(claim));
    Rejection.unless(
        obligations.size() == decompositions.size(), "each obligation needs one decomposition");
    for (int k = 0; k < obligations.size(); k++) {
      Obligation obligation = obligations.get(k);
      decompositions
          .get(k)
          .check(
              obligation.polynomial(value, stored), obligation.given(), lifting.dataFacts(claim));
    }
    lifting.check(claim);
    Rejection.unless(
        regionPoint.size() == claim.plant().variableCount() && claim.region().contains(regionPoint),
        "the point is not in the region");
    Membership.check(claim, allowedSystem);
  }

  private void checkValue() throws Rejection {
    Objective objective = claim.objective();
    Rejection.unless(
        (objective == null) == (value == null), "an objective and its value must come together");
    Rejection.unless(
        objective == null || value == null || !objective.squared() || Rationals.sign(value) >= 0,
        "the objective's value is negative");
  }

  private Polynomial checkedStorage(Subject subject) throws Rejection {
    int states = subject.stateCount();
    List<Integer> further = lifting.stored();
    for (Monomial monomial : storage.basis()) {
      Rejection.unless(
          IntStream.range(states, monomial.span())
              .allMatch(
                  v -> monomial.exponent(v) == 0 || further.contains(v - subject.variableCount())),
          "the storage function depends on more than the states and the coefficients");
    }
    Rejection.unless(
        Definiteness.isPositiveSemidefinite(storage.gram()),
        "the storage function is not a sum of squares");
    Polynomial stored = storage.polynomial();
    int resting = lifting.storedVanishAtRest() ? Integer.MAX_VALUE : states;
    Rejection.unless(
        !subject.rests(value) || stored.filter(m -> m.part(0, resting).degree() == 0).isZero(),
        "the storage function is not zero at the origin");
    return stored;
  }
}
