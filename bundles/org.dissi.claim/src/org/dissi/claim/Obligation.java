package org.dissi.claim;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * "This polynomial is ≥ 0, given these facts": rate + ofStorage(λ) ≥ 0 at every point of {@code
 * given}, for every allowed system.
 *
 * @param ofStorage linear in the storage function λ
 */
public record Obligation(Supply rate, UnaryOperator<Polynomial> ofStorage, Region given) {
  public Polynomial polynomial(@Nullable BigFraction value, Polynomial storage) {
    return rate.at(value).plus(ofStorage.apply(storage));
  }
}
