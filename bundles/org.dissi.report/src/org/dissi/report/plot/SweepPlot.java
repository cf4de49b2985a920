package org.dissi.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Objective;
import org.dissi.report.plot.Axis.Scale;
import org.dissi.report.plot.Series.Style;
import org.dissi.verify.sweep.Parameter;
import org.dissi.verify.sweep.Sweep;
import org.dissi.verify.sweep.Sweep.Point;

/** A curve of proved bounds for each method, and one of what witnesses attain. */
final class SweepPlot {
  private static final double LOG_FROM_RATIO = 15;

  /** A witness that is further than this factor beyond all proofs would flatten their curves. */
  private static final double FARTHEST = 10;

  private SweepPlot() {}

  static Plot of(Sweep sweep, List<Point> points) {
    Objective objective = Objects.requireNonNull(sweep.claim().objective());
    double[] x = Rationals.toDoubles(sweep.values());
    List<Series> series = new ArrayList<>();
    for (String method : points.stream().map(Point::method).distinct().toList()) {
      double[] bounds =
          sweep.values().stream()
              .mapToDouble(
                  value ->
                      first(
                          at(points, value)
                              .filter(p -> p.method().equals(method))
                              .map(Point::bound)
                              .filter(Objects::nonNull)))
              .toArray();
      series.add(new Series(method, Style.MARKED, Ink.series(series.size()), x, bounds));
    }
    Comparator<BigFraction> tightestFirst =
        objective.minimize() ? Comparator.reverseOrder() : Comparator.naturalOrder();
    double[] attained =
        sweep.values().stream()
            .mapToDouble(
                value ->
                    first(
                        at(points, value)
                            .map(Point::attained)
                            .filter(Objects::nonNull)
                            .sorted(tightestFirst)))
            .toArray();
    double[] proved = series.stream().flatMapToDouble(s -> finite(s.y())).toArray();
    double reach =
        FARTHEST
            * Arrays.stream(proved)
                .map(Math::abs)
                .max()
                .orElse(finite(attained).map(Math::abs).min().orElse(0));
    double[] near = finite(attained).filter(value -> Math.abs(value) <= reach).toArray();
    if (near.length > 0) {
      series.add(new Series("attained", Style.DASHED, Ink.MUTED, x, attained));
    }
    long beyond = finite(attained).count() - near.length;
    double[] y = DoubleStream.concat(Arrays.stream(proved), Arrays.stream(near)).toArray();
    String across =
        sweep.parameter() == Parameter.SAMPLES ? "number of samples" : "factor on the noise";
    return new Plot(
        "Bound against the " + across,
        "Each dot is a proved bound; where one is missing, nothing was proved. No proof can pass what a witness attains."
            + (beyond == 0 ? "" : " At " + beyond + " of the points, that is off the scale."),
        axis(across, x),
        axis(Objects.requireNonNullElse(objective.index(), objective.name()), y),
        series);
  }

  private static DoubleStream finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite);
  }

  private static Stream<Point> at(List<Point> points, BigFraction value) {
    return points.stream().filter(point -> point.value().equals(value));
  }

  private static double first(Stream<BigFraction> values) {
    return values.mapToDouble(Rationals::toDouble).findFirst().orElse(Double.NaN);
  }

  private static Axis axis(String label, double[] values) {
    double least = Arrays.stream(values).min().orElse(0);
    boolean wide =
        least > 0 && Arrays.stream(values).anyMatch(value -> value >= LOG_FROM_RATIO * least);
    return Axis.around(label, wide ? Scale.LOG : Scale.LINEAR, Arrays.stream(values));
  }
}
