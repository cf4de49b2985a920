package org.dissi.ui.plot;

import java.util.ArrayList;
import java.util.List;
import org.dissi.report.plot.Axis;
import org.dissi.report.plot.Canvas;
import org.dissi.report.plot.Ink;
import org.dissi.report.plot.Plot;
import org.dissi.report.plot.Series;
import org.jspecify.annotations.Nullable;

/** The rectangle between a plot's axes, in pixels, which turns values into places and back. */
record Frame(Axis x, Axis y, double left, double bottom, double right, double top) {
  /** Asks the plot's own layout where it puts two corners. Null if it has no room to draw. */
  static @Nullable Frame of(Plot plot, Canvas metrics, double width, double height) {
    Axis x = plot.x();
    Axis y = plot.y();
    List<Series> series = new ArrayList<>();
    double[] none = {};
    plot.series()
        .forEach(one -> series.add(new Series(one.label(), one.style(), one.ink(), none, none)));
    series.add(
        new Series(
            "",
            Series.Style.DOTS,
            Ink.BACKGROUND,
            new double[] {x.min(), x.max()},
            new double[] {y.min(), y.max()}));
    Corners corners = new Corners(metrics);
    new Plot("", "", x, y, series).draw(corners, width, height);
    return corners.xs.length < 2
        ? null
        : new Frame(x, y, corners.xs[0], corners.ys[0], corners.xs[1], corners.ys[1]);
  }

  boolean contains(double column, double row) {
    return column >= left && column <= right && row >= top && row <= bottom;
  }

  double column(double value) {
    return left + x.position(value) * (right - left);
  }

  double row(double value) {
    return bottom - y.position(value) * (bottom - top);
  }

  /** From 0 at the left edge to 1 at the right one, and never outside. */
  double across(double column) {
    return Math.max(0, Math.min(1, (column - left) / (right - left)));
  }

  /** From 0 at the lower edge to 1 at the upper one, and never outside. */
  double up(double row) {
    return Math.max(0, Math.min(1, (bottom - row) / (bottom - top)));
  }

  /** Draws nothing, and keeps the places of the only dots in the background's ink. */
  private static final class Corners implements Canvas {
    private final Canvas metrics;
    double[] xs = {};
    double[] ys = {};

    Corners(Canvas metrics) {
      this.metrics = metrics;
    }

    @Override
    public void dots(double[] x, double[] y, Ink ink, double radius) {
      if (ink == Ink.BACKGROUND) {
        xs = x;
        ys = y;
      }
    }

    @Override
    public void line(double[] x, double[] y, Ink ink, double width, boolean dashed) {}

    @Override
    public void fill(double[] x, double[] y, Ink ink, double opacity) {}

    @Override
    public void text(String text, double x, double y, Anchor anchor, Ink ink) {}

    @Override
    public double textWidth(String text) {
      return metrics.textWidth(text);
    }

    @Override
    public double textHeight() {
      return metrics.textHeight();
    }
  }
}
