package org.dissi.verify.relax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.claim.Claim;
import org.dissi.claim.Objective;
import org.dissi.proof.Rejection;
import org.dissi.proof.certificate.Certificate;
import org.dissi.proof.certificate.Lifting;
import org.dissi.sos.SosProgram;
import org.dissi.sos.SosSolution;
import org.dissi.sos.Square;

/**
 * The identity that all the theorems share, for a storage function λ and facts g ≥ 0:
 *
 * <pre>s(x, u) = σ₀ + λ(f) − λ(x) + Σ σⱼ·gⱼ,   with λ and every σ a sum of squares.</pre>
 */
final class DissipationProgram {
  private final Claim claim;
  private final Lifting lifting;
  private final Multipliers multipliers;
  private final SosProgram program;

  DissipationProgram(Claim claim, Relaxation relaxation, Description description, double[] scales)
      throws Rejection {
    this.claim = claim;
    lifting = description.lifting();
    GramBases bases = new GramBases(claim, relaxation);
    SortedSet<Monomial> remainder = description.remainder(bases);
    List<Description.Family> families = new ArrayList<>(Multipliers.familiesOf(claim.region()));
    families.addAll(description.families());
    multipliers =
        new Multipliers(
            families,
            halves -> bases.multiplier(remainder, halves),
            claim.region(),
            lifting.dataFacts(claim));
    List<Square> squares = new ArrayList<>(multipliers.squares());
    squares.add(storageChange(bases.storage(lifting.variableCount()), lifting.successors(claim)));
    Objective objective = claim.supply().objective();
    program =
        new SosProgram(
            claim.supply().fixed(),
            objective == null
                ? null
                : new SosProgram.Parameter(
                    objective.slope(), objective.minimize(), objective.squared()),
            List.copyOf(remainder),
            squares,
            DoubleStream.concat(
                    DoubleStream.of(scales),
                    DoubleStream.generate(() -> 1).limit(lifting.variableCount()))
                .toArray());
  }

  private static Square storageChange(List<Monomial> basis, List<Polynomial> successors) {
    Map<Monomial, Polynomial> changes = new HashMap<>();
    return new Square.Image(
        basis,
        monomial ->
            changes.computeIfAbsent(
                monomial,
                m -> Certificate.advance(Polynomial.of(m), successors).minus(Polynomial.of(m))));
  }

  SosProgram program() {
    return program;
  }

  /** Not yet checked. */
  Certificate certificate(
      SosSolution solution, List<BigFraction> allowedSystem, List<BigFraction> regionPoint) {
    return new Certificate(
        claim,
        solution.value(),
        allowedSystem,
        regionPoint,
        lifting,
        solution.squares().get(program.squares().size() - 1).get(0),
        multipliers.decomposition(solution));
  }
}
