package org.dissi.blas;

/** Operations on arrays and on runs within them. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] x, double[] y) {
    return dot(x, 0, y, 0, x.length);
  }

  public static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    // Four sums, so that each addition need not wait for the one before.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += x[xFrom + i] * y[yFrom + i];
      s1 += x[xFrom + i + 1] * y[yFrom + i + 1];
      s2 += x[xFrom + i + 2] * y[yFrom + i + 2];
      s3 += x[xFrom + i + 3] * y[yFrom + i + 3];
    }
    for (; i < length; i++) {
      s0 += x[xFrom + i] * y[yFrom + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  public static double maxAbs(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** y += alpha x. */
  public static void axpy(double alpha, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += alpha * x[i];
    }
  }

  public static void axpy(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    for (int i = 0; i < length; i++) {
      y[yFrom + i] += alpha * x[xFrom + i];
    }
  }

  /** out = alpha x + beta y; out may be x or y. */
  public static void combine(double alpha, double[] x, double beta, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = alpha * x[i] + beta * y[i];
    }
  }

  public static void scale(double alpha, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= alpha;
    }
  }
}
