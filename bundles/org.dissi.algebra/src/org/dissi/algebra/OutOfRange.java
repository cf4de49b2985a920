package org.dissi.algebra;

/** Exact numbers reach further than floating point, and one has overflowed on its way there. */
public final class OutOfRange extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private OutOfRange() {
    super("its numbers pass the range of floating point");
  }

  /** Returns the value if it is finite. */
  public static double check(double value) {
    if (!Double.isFinite(value)) {
      throw new OutOfRange();
    }
    return value;
  }
}
