package org.dissi.verify.relax;

import java.util.Locale;
import java.util.SortedSet;
import org.dissi.algebra.Monomial;
import org.dissi.claim.Claim;
import org.dissi.sos.Bases;

/**
 * The size of a relaxation's SDP, known before it is built. Basis reduction may shrink it later.
 *
 * @param gram the rows of the largest Gram matrix
 * @param sampleWork for each iteration, the products of two Gram entries in the samples'
 *     multipliers; for ellipsoids, as many as would take as long as the checker's sums over the
 *     samples
 */
public record ProgramSize(double gram, double equations, double sampleWork) {
  // A fixed machine, so that the strategy's choices repeat anywhere.
  private static final double ITERATIONS = 22;
  private static final double FACTOR_FLOPS_PER_SECOND = 5e10;
  private static final double ENTRY_PRODUCTS_PER_SECOND = 6e8;

  /** Throws {@link Bases.TooLarge} if not even the basis can be listed. */
  public static ProgramSize of(Claim claim, Relaxation relaxation) {
    GramBases bases = new GramBases(claim, relaxation);
    if (relaxation.usesEllipsoids()) {
      SortedSet<Monomial> basis = bases.withSuccessors();
      int signals =
          claim.plant().stateCount()
              + claim.plant().commonBasis(claim.plant().unknownRows()).size();
      double samples = claim.experiments().stream().mapToDouble(e -> e.samples().size()).sum();
      return new ProgramSize(basis.size(), Bases.productCount(basis), samples * signals * signals);
    }
    SortedSet<Monomial> plain = bases.plain();
    // Lowering drops the constant wherever storage vanishes at the origin.
    if (plain.size() > 1 && claim.region().containsOrigin()) {
      plain.remove(Monomial.ONE);
    }
    int coefficients = claim.plant().coefficientCount();
    int degree = SeparateBounds.coefficientDegree(claim, relaxation);
    // Counted as full, so that more samples never lead the strategy to a weaker relaxation.
    double samples = coefficients == 0 ? 0 : SeparateBounds.mostActive(claim);
    return new ProgramSize(
        plain.size() * Bases.count(coefficients, degree),
        Bases.productCount(plain) * Bases.count(coefficients, 2 * degree),
        samples * Math.pow(plain.size() * Bases.count(coefficients, degree - 1), 4) / 4);
  }

  /** The predicted time of one solve. */
  public double seconds() {
    return ITERATIONS
        * (Math.pow(equations, 3) / 3 / FACTOR_FLOPS_PER_SECOND
            + (Math.pow(gram, 4) / 4 + sampleWork) / ENTRY_PRODUCTS_PER_SECOND);
  }

  /** The least that the solver's Schur matrix needs. */
  public double bytes() {
    return Double.BYTES * equations * equations / 2;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%,.0f equations and a Gram matrix of %,.0f rows", equations, gram);
  }
}
