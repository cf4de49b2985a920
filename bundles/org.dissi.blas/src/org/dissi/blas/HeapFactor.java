package org.dissi.blas;

import java.util.BitSet;

/** A factor in a Java array. */
final class HeapFactor implements SymmetricFactor {
  private final Matrix lower;

  HeapFactor(int n) {
    lower = Matrix.zeros(n, n);
  }

  @Override
  public BitSet factor(double[][] columns, double[] floors) {
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(columns[j], 0, lower.data, lower.index(j, j), columns[j].length);
    }
    Cholesky.factor(lower, 0, floors);
    BitSet dropped = new BitSet();
    for (int j = 0; j < columns.length; j++) {
      dropped.set(j, lower.get(j, j) == Cholesky.DROPPED);
    }
    return dropped;
  }

  @Override
  public void solve(double[] b, int count) {
    Matrix right = Matrix.columnMajor(b, lower.rows, count);
    Dense.solveLower(lower, right);
    Dense.solveUpper(lower.transposed(), right);
  }
}
