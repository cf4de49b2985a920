package org.dissi.blas;

import java.util.BitSet;

/** Holds the Cholesky factor of one positive semidefinite matrix after another, all of one size. */
public interface SymmetricFactor extends AutoCloseable {
  /** From this size on, the factor is kept off the heap and OpenBLAS works on it in place. */
  int NATIVE_SIZE = 120;

  static SymmetricFactor ofSize(int n) {
    return n >= NATIVE_SIZE && OpenBlas.available() ? new PanelFactor(n) : new HeapFactor(n);
  }

  /**
   * Factors a matrix, and returns the rows that it left out. Their unknowns are zero in solutions.
   *
   * @param columns the lower triangle, which is kept: {@code columns[j][i - j]} is entry (i, j)
   * @param floors a row is left out if its pivot is not above its floor
   */
  BitSet factor(double[][] columns, double[] floors);

  /**
   * Tries to factor a matrix in single precision, which takes half the time. Solutions are then
   * only a start for iterative refinement. After false, there is no factor.
   *
   * @param floor the attempt fails if a pivot is not above this share of its diagonal entry
   */
  default boolean factorRoughly(double[][] columns, double floor) {
    return false;
  }

  /** Replaces each column of B, a column-major array, with the solution for it. */
  void solve(double[] b, int count);

  @Override
  default void close() {}
}
