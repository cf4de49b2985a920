package org.dissi.verify.witness;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.claim.Region;
import org.dissi.verify.numeric.Extent;
import org.dissi.verify.numeric.FloatPolynomial;
import org.dissi.verify.numeric.Linear;

/** Some of the variables, and the constraints that they are free within. */
final class Room {
  private static final int BISECTIONS = 40;

  private final int first;
  private final Extent[] ranges;
  private final FloatPolynomial[] walls;
  private final double[] inside;
  private final double[] sizes;

  /**
   * The variables are those from {@code first} up to {@code end}; the others stay as they are in
   * the point inside.
   */
  Room(Region region, int first, int end, double[] inside, double[] sizes) {
    this.first = first;
    this.inside = inside;
    this.sizes = sizes;
    ranges =
        IntStream.range(first, end).mapToObj(v -> new Extent(region, v)).toArray(Extent[]::new);
    walls =
        FloatPolynomial.allOf(
            region.constraints().stream()
                .filter(g -> IntStream.range(first, end).noneMatch(v -> Extent.isOnlyIn(g, v)))
                .toList());
  }

  double[] centre() {
    return Arrays.copyOfRange(inside, first, first + ranges.length);
  }

  /**
   * Moves each value by a share of its range in the sense of its pull, and back toward the centre
   * as far as the walls demand.
   */
  double[] moved(double[] values, double[] pulls, double share) {
    double[] point = inside.clone();
    for (int k = 0; k < ranges.length; k++) {
      double width =
          Double.isFinite(ranges[k].halfWidth())
              ? 2 * ranges[k].halfWidth()
              : 10 * sizes[first + k] + Math.abs(values[k]);
      point[first + k] = ranges[k].clamp(values[k] + share * width * Math.signum(pulls[k]));
    }
    double held = holds(point) ? 1 : 0;
    for (double step = 0.5, count = 0; held < 1 && count < BISECTIONS; step /= 2, count++) {
      held += holds(Linear.between(inside, point, held + step)) ? step : 0;
    }
    // Rounding must not carry a point on a wall across it.
    return Arrays.copyOfRange(
        held < 1 ? Linear.between(inside, point, held * (1 - 1e-5)) : point,
        first,
        first + ranges.length);
  }

  private boolean holds(double[] point) {
    return Arrays.stream(walls).allMatch(wall -> wall.at(point) >= 0);
  }

  List<BigFraction> round(double[] values, int digits) {
    return IntStream.range(0, ranges.length)
        .mapToObj(k -> ranges[k].round(values[k], digits))
        .toList();
  }
}
