package org.dissi.verify.fit;

import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.claim.Region;
import org.jspecify.annotations.Nullable;

/** Finds a point of a region. */
public final class RegionPoint {
  private RegionPoint() {}

  /** An exactly checked point, the origin if possible; null if none was found. */
  public static @Nullable List<BigFraction> find(Region region, int variables) {
    return region.containsOrigin() ? Collections.nCopies(variables, BigFraction.ZERO) : null;
  }
}
