package org.dissi.blas;

/** The operations of {@link NativeKernels} in Java, for small operands and as the fallback. */
final class JavaKernels {
  private JavaKernels() {}

  /** C = alpha A B + beta C, in tiles whose sums stay in registers. */
  static void multiply(double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    int tiledRows = c.rows & ~3;
    int tiledColumns = c.columns & ~3;
    for (int j = 0; j < tiledColumns; j += 4) {
      for (int i = 0; i < tiledRows; i += 4) {
        tile4x4(alpha, a, b, beta, c, i, j);
      }
    }
    for (int j = tiledColumns; j < c.columns; j++) {
      for (int i = 0; i < tiledRows; i += 4) {
        tile4x1(alpha, a, b, beta, c, i, j);
      }
    }
    if (tiledRows < c.rows) {
      lastRows(alpha, a, b, beta, c, tiledRows);
    }
  }

  private static void lastRows(double alpha, Matrix a, Matrix b, double beta, Matrix c, int from) {
    Matrix left = b.transposed();
    Matrix right = a.transposed();
    Matrix product = c.transposed();
    for (int i = from; i < c.rows; i++) {
      int j = 0;
      for (; j + 4 <= c.columns; j += 4) {
        tile4x1(alpha, left, right, beta, product, j, i);
      }
      for (; j < c.columns; j++) {
        store(alpha * dot(a, i, b, j, 0, a.columns), beta, c.data, c.index(i, j));
      }
    }
  }

  private static void tile4x4(
      double alpha, Matrix a, Matrix b, double beta, Matrix c, int i, int j) {
    double[] left = a.data;
    double[] right = b.data;
    int down = a.rowStep;
    int across = b.columnStep;
    double s00 = 0;
    double s10 = 0;
    double s20 = 0;
    double s30 = 0;
    double s01 = 0;
    double s11 = 0;
    double s21 = 0;
    double s31 = 0;
    double s02 = 0;
    double s12 = 0;
    double s22 = 0;
    double s32 = 0;
    double s03 = 0;
    double s13 = 0;
    double s23 = 0;
    double s33 = 0;
    int p = a.index(i, 0);
    int q = b.index(0, j);
    for (int k = a.columns; k > 0; k--, p += a.columnStep, q += b.rowStep) {
      double a0 = left[p];
      double a1 = left[p + down];
      double a2 = left[p + 2 * down];
      double a3 = left[p + 3 * down];
      double b0 = right[q];
      s00 += a0 * b0;
      s10 += a1 * b0;
      s20 += a2 * b0;
      s30 += a3 * b0;
      double b1 = right[q + across];
      s01 += a0 * b1;
      s11 += a1 * b1;
      s21 += a2 * b1;
      s31 += a3 * b1;
      double b2 = right[q + 2 * across];
      s02 += a0 * b2;
      s12 += a1 * b2;
      s22 += a2 * b2;
      s32 += a3 * b2;
      double b3 = right[q + 3 * across];
      s03 += a0 * b3;
      s13 += a1 * b3;
      s23 += a2 * b3;
      s33 += a3 * b3;
    }
    store(alpha, beta, c, i, j, s00, s10, s20, s30);
    store(alpha, beta, c, i, j + 1, s01, s11, s21, s31);
    store(alpha, beta, c, i, j + 2, s02, s12, s22, s32);
    store(alpha, beta, c, i, j + 3, s03, s13, s23, s33);
  }

  private static void tile4x1(
      double alpha, Matrix a, Matrix b, double beta, Matrix c, int i, int j) {
    double[] left = a.data;
    double[] right = b.data;
    int down = a.rowStep;
    double s00 = 0;
    double s10 = 0;
    double s20 = 0;
    double s30 = 0;
    int p = a.index(i, 0);
    int q = b.index(0, j);
    for (int k = a.columns; k > 0; k--, p += a.columnStep, q += b.rowStep) {
      double a0 = left[p];
      double a1 = left[p + down];
      double a2 = left[p + 2 * down];
      double a3 = left[p + 3 * down];
      double b0 = right[q];
      s00 += a0 * b0;
      s10 += a1 * b0;
      s20 += a2 * b0;
      s30 += a3 * b0;
    }
    store(alpha, beta, c, i, j, s00, s10, s20, s30);
  }

  private static void store(
      double alpha,
      double beta,
      Matrix c,
      int i,
      int j,
      double s0,
      double s1,
      double s2,
      double s3) {
    int at = c.index(i, j);
    store(alpha * s0, beta, c.data, at);
    store(alpha * s1, beta, c.data, at + c.rowStep);
    store(alpha * s2, beta, c.data, at + 2 * c.rowStep);
    store(alpha * s3, beta, c.data, at + 3 * c.rowStep);
  }

  private static void store(double value, double beta, double[] data, int at) {
    data[at] = beta == 0 ? value : value + beta * data[at];
  }

  /** The sum of A(i, k) B(k, j) over a range of k. */
  static double dot(Matrix a, int i, Matrix b, int j, int from, int to) {
    double sum = 0;
    int p = a.index(i, from);
    int q = b.index(from, j);
    for (int k = to - from; k > 0; k--, p += a.columnStep, q += b.rowStep) {
      sum += a.data[p] * b.data[q];
    }
    return sum;
  }

  /** B = inverse(T) B, for triangular T. */
  static void solve(Matrix t, boolean lower, Matrix b) {
    int n = t.rows;
    for (int step = 0; step < n; step++) {
      int i = lower ? step : n - 1 - step;
      double reciprocal = 1 / t.get(i, i);
      for (int j = 0; j < b.columns; j++) {
        double known = lower ? dot(t, i, b, j, 0, i) : dot(t, i, b, j, i + 1, n);
        b.set(i, j, (b.get(i, j) - known) * reciprocal);
      }
    }
  }
}
