package org.dissi.blas;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;

/** Random matrices, and the textbook arithmetic that the kernels are compared with. */
final class Samples {
  private Samples() {}

  /** A view into a larger array, by rows or by columns. */
  static Matrix random(Random random, int rows, int columns) {
    double[] data = random.doubles((rows + 3L) * (columns + 2), -1, 1).toArray();
    Matrix whole =
        random.nextBoolean()
            ? Matrix.rowMajor(data, rows + 3, columns + 2)
            : Matrix.columnMajor(data, rows + 3, columns + 2);
    return whole.part(2, 1, rows, columns);
  }

  static Matrix positiveDefinite(Random random, int n) {
    Matrix a = random(random, n, n);
    for (int j = 0; j < n; j++) {
      a.set(j, j, 3 + 3 * Math.sqrt(n));
      for (int i = 0; i < j; i++) {
        a.set(i, j, a.get(j, i));
      }
    }
    return a;
  }

  static Matrix product(Matrix a, Matrix b) {
    Matrix c = Matrix.zeros(a.rows(), b.columns());
    for (int j = 0; j < c.columns(); j++) {
      for (int k = 0; k < a.columns(); k++) {
        for (int i = 0; i < c.rows(); i++) {
          c.set(i, j, c.get(i, j) + a.get(i, k) * b.get(k, j));
        }
      }
    }
    return c;
  }

  static Matrix copy(Matrix a) {
    return sum(1, a, 0, a);
  }

  static Matrix sum(double alpha, Matrix a, double beta, Matrix b) {
    Matrix c = Matrix.zeros(a.rows(), a.columns());
    for (int j = 0; j < c.columns(); j++) {
      for (int i = 0; i < c.rows(); i++) {
        c.set(i, j, alpha * a.get(i, j) + beta * b.get(i, j));
      }
    }
    return c;
  }

  static void assertClose(Matrix expected, Matrix actual, double tolerance) {
    assertEquals(0, Vectors.maxAbs(sum(1, expected, -1, actual).data), tolerance);
  }
}
