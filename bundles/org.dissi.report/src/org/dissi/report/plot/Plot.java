package org.dissi.report.plot;

import java.util.List;

/**
 * A plot that is ready to draw at any size. The host shows the title and the caption.
 *
 * @param caption what the plot shows and how to read it, in a sentence or two
 */
public record Plot(String title, String caption, Axis x, Axis y, List<Series> series) {
  public Plot {
    series = List.copyOf(series);
  }

  /** Draws the legend, the axes and the series on a canvas that is already cleared. */
  public void draw(Canvas canvas, double width, double height) {
    new Painter(this, canvas, width, height).paint();
  }
}
