package org.dissi.ui.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dissi.report.plot.Axis;
import org.dissi.report.plot.Plot;
import org.dissi.report.plot.Series;

/** The part of a plot that is shown. */
public record Zoom(Axis x, Axis y) {
  /** Twice a wide screen's pixels, so that thinning shows nowhere. */
  private static final int MOST_POINTS = 4000;

  /** A range narrower than this share of its values has no distinct ticks in double precision. */
  private static final double NARROWEST = 1e-9;

  static Zoom whole(Plot plot) {
    return new Zoom(plot.x(), plot.y());
  }

  /** The inverse of {@link Axis#position}. */
  static double value(Axis axis, double position) {
    return axis.scale() == Axis.Scale.LOG
        ? axis.min() * Math.pow(axis.max() / axis.min(), position)
        : axis.min() + position * (axis.max() - axis.min());
  }

  /** The stretch between two positions on an axis, within another axis; unchanged if too narrow. */
  static Axis part(Axis axis, double one, double other, Axis whole) {
    double min = Math.max(whole.min(), value(axis, Math.min(one, other)));
    double max = Math.min(whole.max(), value(axis, Math.max(one, other)));
    double least =
        Math.max(
            axis.scale() == Axis.Scale.COUNT ? 1 : 0, NARROWEST * (Math.abs(min) + Math.abs(max)));
    return max - min > least ? new Axis(axis.label(), min, max, axis.scale()) : axis;
  }

  /** The plot on these axes, with long signals thinned. */
  public Plot view(Plot plot) {
    return new Plot(
        plot.title(), plot.caption(), x, y, plot.series().stream().map(this::thinned).toList());
  }

  /** Of a long signal over rising x, the lowest and the highest point of each stretch in view. */
  private Series thinned(Series series) {
    double[] xs = series.x();
    double[] ys = series.y();
    if (xs.length <= MOST_POINTS
        || !IntStream.range(1, xs.length).allMatch(i -> xs[i - 1] < xs[i])) {
      return series;
    }
    int from = Math.max(0, place(xs, x.min()) - 1);
    int to = Math.min(xs.length, place(xs, x.max()) + 1);
    int stretch = 1 + 2 * (to - from) / MOST_POINTS;
    IntStream.Builder extremes = IntStream.builder();
    for (int start = from; start < to; start += stretch) {
      int low = start;
      int high = start;
      for (int i = start; i < Math.min(to, start + stretch); i++) {
        low = ys[i] < ys[low] || Double.isNaN(ys[low]) ? i : low;
        high = ys[i] > ys[high] || Double.isNaN(ys[high]) ? i : high;
      }
      extremes.add(Math.min(low, high)).add(Math.max(low, high));
    }
    int[] kept = extremes.build().distinct().toArray();
    return new Series(
        series.label(),
        series.style(),
        series.ink(),
        Arrays.stream(kept).mapToDouble(i -> xs[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> ys[i]).toArray());
  }

  private static int place(double[] rising, double value) {
    int found = Arrays.binarySearch(rising, value);
    return found < 0 ? -found - 1 : found;
  }
}
