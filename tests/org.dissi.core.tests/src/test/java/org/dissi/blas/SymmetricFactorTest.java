package org.dissi.blas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SymmetricFactorTest {
  private final Random random = new Random(2);

  private static double[][] columns(Matrix a) {
    double[][] columns = new double[a.rows()][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = Samples.copy(a.part(j, j, a.rows() - j, 1)).data;
    }
    return columns;
  }

  private void assertSolves(Matrix a, SymmetricFactor factor, int count, double tolerance) {
    Matrix right = Samples.product(a, Samples.random(random, a.rows(), count));
    Matrix solution = Samples.copy(right);
    factor.solve(solution.data, count);
    Samples.assertClose(right, Samples.product(a, solution), tolerance);
  }

  @OnBothKernels
  void solvesForOneAndForManyRightHandSides() {
    for (int n : new int[] {0, 1, 30, 120, 193, 410}) {
      Matrix a = Samples.positiveDefinite(random, n);
      try (SymmetricFactor factor = SymmetricFactor.ofSize(n)) {
        assertTrue(factor.factor(columns(a), new double[n]).isEmpty());
        assertSolves(a, factor, 1, 1e-10);
        assertSolves(a, factor, 70, 1e-10);
      }
    }
  }

  @OnBothKernels
  void leavesOutDependentRows() {
    int n = 210;
    Matrix rows = Samples.random(random, n, n + 50);
    for (int k = 0; k < rows.columns(); k++) {
      rows.set(0, k, 0);
      rows.set(150, k, rows.get(3, k) - 2 * rows.get(140, k));
    }
    Matrix a = Samples.product(rows, rows.transposed());
    double[] floors = new double[n];
    Arrays.fill(floors, 1e-9);
    try (SymmetricFactor factor = SymmetricFactor.ofSize(n)) {
      assertEquals("{0, 150}", factor.factor(columns(a), floors).toString());
      assertSolves(a, factor, 1, 1e-9);
    }
  }

  @Test
  @Timeout(60)
  void singlePrecisionSolvesRoughlyOrSaysThatItCannot() {
    assumeTrue(OpenBlas.available());
    Matrix a = Samples.positiveDefinite(random, 400);
    try (SymmetricFactor factor = SymmetricFactor.ofSize(400)) {
      assertTrue(factor.factorRoughly(columns(a), 0));
      assertSolves(a, factor, 1, 1e-2);
      assertSolves(a, factor, 3, 1e-2);
      a.set(130, 5, 1e3);
      assertFalse(factor.factorRoughly(columns(a), 0));
    }
  }

  @OnBothKernels
  @Timeout(60)
  void cancellationAtAnyPollEndsTheFactorisation() {
    double[][] columns = columns(Samples.positiveDefinite(random, 600));
    try (SymmetricFactor factor = SymmetricFactor.ofSize(600)) {
      for (int polls = 0; polls < 10; polls++) {
        AtomicInteger left = new AtomicInteger(polls);
        assertThrows(
            CancellationException.class,
            () ->
                Cancellation.during(
                    () -> left.getAndDecrement() <= 0,
                    () -> factor.factor(columns, new double[600])));
      }
    }
  }
}
