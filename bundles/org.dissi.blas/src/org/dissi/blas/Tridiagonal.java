package org.dissi.blas;

/** A symmetric tridiagonal matrix that grows a row at a time, and its eigenvalues by bisection. */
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

  /** Householder's reduction of a symmetric matrix, given by its lower triangle. */
  static Tridiagonal similarTo(Matrix a) {
    int n = a.rows;
    double[][] columns = new double[n][n];
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        columns[j][i] = a.get(i, j);
        columns[i][j] = a.get(i, j);
      }
    }
    Tridiagonal result = new Tridiagonal(n);
    double coupling = 0;
    for (int j = 0; j < n; j++) {
      Cancellation.check();
      result.append(columns[j][j], coupling);
      coupling = reflect(columns, j + 1);
    }
    return result;
  }

  /**
   * Reflects the rows and columns from one on, so that the column before keeps one entry: the
   * result.
   */
  private static double reflect(double[][] columns, int from) {
    int n = columns.length;
    double[] v = columns[from - 1];
    double length = Math.sqrt(Vectors.dot(v, from, v, from, n - from));
    if (length < 1e-150) {
      return 0;
    }
    double beta = 1 / (length * (length + Math.abs(v[from])));
    v[from] += Math.copySign(length, v[from]);
    double[] w = new double[n];
    for (int j = from; j < n; j++) {
      w[j] = beta * Vectors.dot(columns[j], from, v, from, n - from);
    }
    Vectors.axpy(-beta / 2 * Vectors.dot(w, from, v, from, n - from), v, from, w, from, n - from);
    for (int j = from; j < n; j++) {
      double[] column = columns[j];
      double vj = v[j];
      double wj = w[j];
      for (int i = from; i < n; i++) {
        column[i] -= v[i] * wj + w[i] * vj;
      }
    }
    return length;
  }

  double[] eigenvalues() {
    double[] values = new double[size];
    for (int index = 0; index < size; index++) {
      values[index] = eigenvalue(index, 0);
    }
    return values;
  }

  /** The eigenvalue with so many below it, to the given absolute accuracy or to rounding. */
  public double eigenvalue(int index, double accuracy) {
    double low = -3 * radius;
    double high = 3 * radius;
    for (int halvings = 0; halvings < 64 && high - low > accuracy; halvings++) {
      double middle = (low + high) / 2;
      if (countBelow(middle) > index) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return (low + high) / 2;
  }

  /** By Sylvester's law, the number of negative pivots of the shifted matrix. */
  private int countBelow(double shift) {
    int count = 0;
    double pivot = 1;
    for (int i = 0; i < size; i++) {
      pivot = diagonal[i] - shift - couplings[i] * couplings[i] / pivot;
      if (pivot <= 0) {
        pivot = Math.min(pivot, -Double.MIN_NORMAL);
        count++;
      }
    }
    return count;
  }
}
