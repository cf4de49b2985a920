package org.dissi.proof.certificate;

/** Names a polynomial that the claim's assumptions keep ≥ 0. All indices count from 0. */
public sealed interface Fact {
  /** A constraint of the region. */
  record OfRegion(int constraint) implements Fact {}

  /** A constraint of {@code each} noise, at one sample, on the coefficients. */
  record OfSample(int experiment, int sample, int constraint) implements Fact {}

  /** The bound of one of the lifting's ellipsoids on the successor. */
  record OfEllipsoid(int ellipsoid) implements Fact {}
}
