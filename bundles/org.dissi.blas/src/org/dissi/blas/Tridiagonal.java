package org.dissi.blas;

/** A symmetric tridiagonal matrix that grows a row at a time, as Lanczos's method makes it. */
public final class Tridiagonal {
  private final double[] diagonal;
  private final double[] couplings;
  private int size;
  private double radius;

  public Tridiagonal(int capacity) {
    diagonal = new double[capacity];
    couplings = new double[capacity];
  }

  /** Adds a row, with its entry on the diagonal and the one to the left of it. */
  public void append(double entry, double coupling) {
    diagonal[size] = entry;
    couplings[size++] = coupling;
    radius = Math.max(radius, Math.max(Math.abs(entry), Math.abs(coupling)));
  }

  /** The smallest eigenvalue, to the given absolute accuracy or to rounding. */
  public double smallestEigenvalue(double accuracy) {
    double low = -3 * radius;
    double high = 3 * radius;
    for (int halvings = 0; halvings < 64 && high - low > accuracy; halvings++) {
      double middle = (low + high) / 2;
      if (!exceeds(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return (low + high) / 2;
  }

  /**
   * Whether all eigenvalues exceed a number, as they do when the shifted matrix has positive
   * pivots.
   */
  private boolean exceeds(double shift) {
    double pivot = 1;
    for (int i = 0; i < size && pivot > 0; i++) {
      pivot = diagonal[i] - shift - couplings[i] * couplings[i] / pivot;
    }
    return pivot > 0;
  }
}
