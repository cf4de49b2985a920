package org.dissi.blas;

import static org.dissi.blas.Samples.assertClose;
import static org.dissi.blas.Samples.copy;
import static org.dissi.blas.Samples.product;
import static org.dissi.blas.Samples.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class DenseTest {
  private static final int[] SIZES = {0, 1, 2, 3, 5, 7, 8, 9, 16, 17, 33, 70, 129, 270};
  private final Random random = new Random(1);

  @OnBothKernels
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void openBlasLoadsUnlessForbidden(RepetitionInfo run) {
    assertEquals(run.getCurrentRepetition() == 1, OpenBlas.available());
  }

  @OnBothKernels
  void multipliesViewsOfEveryShape() {
    for (int trial = 0; trial < 150; trial++) {
      int[] size = random.ints(3, 0, SIZES.length).map(index -> SIZES[index]).toArray();
      if (trial < 9) {
        Arrays.fill(size, 40);
        size[trial % 3] = 1100;
      }
      Matrix a = Samples.random(random, size[0], size[1]);
      Matrix b = Samples.random(random, size[1], size[2]);
      Matrix c = Samples.random(random, size[0], size[2]);
      double beta = trial % 2 * 0.5;
      Matrix expected = sum(-2, product(a, b), beta, c);
      Dense.gemm(-2, a, b, beta, c);
      assertClose(expected, c, 1e-11);
    }
  }

  @OnBothKernels
  void ignoresWhatTheOutputHeld() {
    for (int n : new int[] {3, 90}) {
      Matrix a = Samples.random(random, n, n);
      Matrix c = Matrix.zeros(n, n);
      Arrays.fill(c.data, Double.NaN);
      Dense.gemm(1, a, a, 0, c);
      assertClose(product(a, a), c, 1e-12);
    }
  }

  @OnBothKernels
  void formsSymmetricProducts() {
    for (int n : SIZES) {
      Matrix a = Samples.random(random, n, 21);
      Matrix c = Samples.positiveDefinite(random, n);
      Matrix expected = sum(2, product(a, a.transposed()), 3, c);
      Dense.syrk(2, a, 3, c);
      assertClose(expected, c, 1e-11);
    }
  }

  @OnBothKernels
  void factorsSolvesAndInverts() {
    for (int n : SIZES) {
      Matrix a = Samples.positiveDefinite(random, n);
      Matrix original = copy(a);
      assertTrue(Dense.cholesky(a));
      assertClose(original, product(a, a.transposed()), 1e-11);
      for (int columns : new int[] {1, 6, 140}) {
        Matrix b = Samples.random(random, n, columns);
        Matrix expected = copy(b);
        Dense.solveLower(a, b);
        Dense.solveUpper(a.transposed(), b);
        assertClose(expected, product(original, b), 1e-11);
      }
      Matrix inverse = Samples.random(random, n, n);
      Dense.invertFromCholesky(a, inverse);
      assertClose(original, product(original, product(inverse, original)), 1e-10);
    }
  }

  @Test
  void refusesMatricesThatAreNotDefinite() {
    for (double last : new double[] {-1, 0, Double.NaN, Double.POSITIVE_INFINITY}) {
      Matrix a = Samples.positiveDefinite(random, 40);
      a.set(39, 39, last);
      assertFalse(Dense.cholesky(a));
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> Dense.gemm(1, Matrix.zeros(2, 3), Matrix.zeros(2, 3), 0, Matrix.zeros(2, 3)));
  }

  private static void assertDecomposes(Matrix a) {
    Eigensystem spectrum = Eigensystem.of(a);
    Matrix rebuilt = Matrix.zeros(a.rows(), a.rows());
    for (int k = 0; k < a.rows(); k++) {
      Matrix v = Matrix.columnMajor(spectrum.vectors()[k], a.rows(), 1);
      assertClose(sum(spectrum.values()[k], v, 0, v), product(a, v), 1e-12);
      rebuilt = sum(1, rebuilt, spectrum.values()[k], product(v, v.transposed()));
    }
    assertClose(a, rebuilt, 1e-12);
  }

  @Test
  void findsTheEigenvaluesOfARotatedDiagonal() {
    for (int n : new int[] {1, 2, 3, 10, 40}) {
      double[] expected = random.ints(n, -3, 4).sorted().asDoubleStream().toArray();
      Matrix a = Matrix.zeros(n, n);
      Matrix v = Samples.random(random, n, 1);
      Matrix reflection =
          sum(-2 / product(v.transposed(), v).get(0, 0), product(v, v.transposed()), 0, a);
      for (int i = 0; i < n; i++) {
        a.set(i, i, expected[i]);
        reflection.set(i, i, reflection.get(i, i) + 1);
      }
      assertArrayEquals(expected, Dense.eigenvalues(a), 1e-12);
      assertDecomposes(product(reflection, product(a, reflection)));
      assertDecomposes(Samples.positiveDefinite(random, n));
      assertArrayEquals(
          expected, Dense.eigenvalues(product(reflection, product(a, reflection))), 1e-12);
    }
  }
}
