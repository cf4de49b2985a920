package org.dissi.verify.strategy;

import java.math.RoundingMode;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Plant;
import org.dissi.proof.certificate.Certificate;

/** A certificate's storage function, for people to read. */
final class StorageFormula {
  private static final int DIGITS = 5;

  private final Plant plant;
  private final Polynomial whole;

  StorageFormula(Certificate certificate) {
    plant = certificate.claim().plant();
    whole = certificate.storage().polynomial();
  }

  /**
   * In the states alone. The lifting is centred on the allowed system, where its variables are 0.
   */
  Polynomial polynomial() {
    return whole.filter(monomial -> monomial.span() <= plant.stateCount());
  }

  String text() {
    Polynomial storage = polynomial();
    String formula =
        storage.format(
            plant::variableName, c -> Rationals.format(c, DIGITS, RoundingMode.HALF_EVEN));
    return storage.equals(whole)
        ? formula
        : formula + " (for the fitted system; it varies with the coefficients)";
  }
}
