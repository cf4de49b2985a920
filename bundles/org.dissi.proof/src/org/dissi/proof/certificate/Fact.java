package org.dissi.proof.certificate;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/** Names a polynomial that the claim's assumptions keep ≥ 0. All indices count from 0. */
public sealed interface Fact {
  /** A constraint of the region. */
  record OfRegion(int constraint) implements Fact {}

  /** A constraint of {@code each} noise, at one sample, on the coefficients. */
  record OfSample(int experiment, int sample, int constraint) implements Fact {}

  /** The bound of one of the lifting's ellipsoids on the successor. */
  record OfEllipsoid(int ellipsoid) implements Fact {}

  /** That bound on a mix of a filter's stages, of which the first is the present step. */
  record OfFiltered(int ellipsoid, int filter, List<BigFraction> mix) implements Fact {
    public OfFiltered {
      mix = List.copyOf(mix);
    }
  }
}
