package org.dissi.report.plot;

/**
 * Points to draw. A coordinate that is not finite breaks a line.
 *
 * @param label for the legend; empty to stay out of it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Series(String label, Style style, Ink ink, double[] x, double[] y) {
  /** How the points are drawn. */
  public enum Style {
    LINE,
    DASHED,
    DOTS,
    /** A line with a dot at each point. */
    MARKED,
    /** A thin line with its label written on it, and not in the legend. */
    CONTOUR
  }

  public Series {
    if (x.length != y.length) {
      throw new IllegalArgumentException("x and y differ in length");
    }
  }
}
