package org.dissi.report.plot;

import java.util.Arrays;
import java.util.List;
import org.dissi.report.plot.Axis.Scale;

/**
 * A plot that is ready to draw at any size. The host shows the title and the caption.
 *
 * @param caption what the plot shows and how to read it, in a sentence or two
 */
public record Plot(String title, String caption, Axis x, Axis y, List<Series> series) {
  public Plot {
    series = List.copyOf(series);
  }

  /** A plot whose axes fit its series; the vertical one is linear. */
  static Plot fitted(
      String title,
      String caption,
      String xLabel,
      Scale xScale,
      String yLabel,
      List<Series> series) {
    return new Plot(
        title,
        caption,
        Axis.around(xLabel, xScale, series.stream().flatMapToDouble(s -> Arrays.stream(s.x()))),
        Axis.around(
            yLabel, Scale.LINEAR, series.stream().flatMapToDouble(s -> Arrays.stream(s.y()))),
        series);
  }

  /** Draws the legend, the axes and the series on a canvas that is already cleared. */
  public void draw(Canvas canvas, double width, double height) {
    new Painter(this, canvas, width, height).paint();
  }
}
