package org.dissi.ui.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import org.dissi.report.plot.Axis;
import org.dissi.report.plot.Ink;
import org.dissi.report.plot.Plot;
import org.dissi.report.plot.Series;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;

/** The point of a plot that is nearest to the pointer, and its values in words. */
record Readout(int column, int row, Ink ink, String text) {
  /** In pixels: about a fingertip. */
  private static final int REACH = 40;

  private static final int PADDING = 4;
  private static final int RADIUS = 4;

  static @Nullable Readout near(Plot plot, Frame frame, Point pointer) {
    Series nearest = null;
    int index = 0;
    double least = REACH;
    for (Series series : plot.series()) {
      for (int i = 0; i < series.x().length; i++) {
        double column = frame.column(series.x()[i]);
        double row = frame.row(series.y()[i]);
        double distance = Math.hypot(column - pointer.x, row - pointer.y);
        if (distance <= least && frame.contains(column, row)) {
          nearest = series;
          index = i;
          least = distance;
        }
      }
    }
    if (nearest == null) {
      return null;
    }
    double x = nearest.x()[index];
    double y = nearest.y()[index];
    String text = String.join("\n", nearest.label(), line(plot.x(), x), line(plot.y(), y)).strip();
    return new Readout(
        (int) Math.round(frame.column(x)), (int) Math.round(frame.row(y)), nearest.ink(), text);
  }

  private static String line(Axis axis, double value) {
    String number =
        new BigDecimal(value, new MathContext(axis.scale() == Axis.Scale.COUNT ? 12 : 6))
            .stripTrailingZeros()
            .toString();
    return (axis.label().isEmpty() ? "" : axis.label() + ": ")
        + (value == Math.rint(value) && Math.abs(value) < 1e9
            ? String.valueOf((long) value)
            : number);
  }

  /** A ring on the point, and the words beside it, within the given size. */
  void draw(SwtCanvas canvas, Point size) {
    GC gc = canvas.gc();
    Point extent = gc.textExtent(text);
    int width = extent.x + 2 * PADDING;
    int height = extent.y + 2 * PADDING;
    int gap = 3 * RADIUS;
    int left = column + gap + width < size.x ? column + gap : Math.max(0, column - gap - width);
    int top = Math.max(0, Math.min(row - height / 2, size.y - height - 1));
    gc.setForeground(canvas.colour(ink));
    gc.setBackground(canvas.colour(Ink.BACKGROUND));
    gc.drawOval(column - RADIUS, row - RADIUS, 2 * RADIUS, 2 * RADIUS);
    gc.fillRectangle(left, top, width, height);
    gc.drawRectangle(left, top, width, height);
    gc.setForeground(canvas.colour(Ink.TEXT));
    gc.drawText(text, left + PADDING, top + PADDING, true);
  }
}
