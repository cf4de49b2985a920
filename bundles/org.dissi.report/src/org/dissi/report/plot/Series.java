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
    /** The inside of each closed curve, in a light tint. */
    AREA,
    /** A thin line with its label written on it, and not in the legend. */
    CONTOUR
  }

  /** A dashed line from one end of an axis to the other. */
  static Series level(String label, Ink ink, Axis across, double value) {
    return new Series(
        label,
        Style.DASHED,
        ink,
        new double[] {across.min(), across.max()},
        new double[] {value, value});
  }

  public Series {
    if (x.length != y.length) {
      throw new IllegalArgumentException("x and y differ in length");
    }
  }
}
