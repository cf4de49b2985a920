package org.dissi.sdp.schur;

import org.dissi.sdp.Entries;

/** A sparse matrix with a column for each scalar variable, linear or free. */
public final class SparseColumns {
  private final int[] starts;
  private final int[] rows;
  private final double[] values;

  public SparseColumns(Entries entries, int columns) {
    Entries merged = entries.merged();
    starts = new int[columns + 1];
    rows = new int[merged.count()];
    values = new double[merged.count()];
    for (int e = 0; e < merged.count(); e++) {
      starts[merged.i(e) + 1]++;
    }
    for (int column = 0; column < columns; column++) {
      starts[column + 1] += starts[column];
    }
    int[] next = starts.clone();
    for (int e = 0; e < merged.count(); e++) {
      int at = next[merged.i(e)]++;
      rows[at] = merged.row(e);
      values[at] = merged.value(e);
    }
  }

  public int columns() {
    return starts.length - 1;
  }

  /** Adds a multiple of a column to the run of out that starts at offset. */
  public void addColumn(int column, double factor, double[] out, int offset) {
    for (int e = starts[column]; e < starts[column + 1]; e++) {
      out[offset + rows[e]] += factor * values[e];
    }
  }

  /** The inner product of a column with the run of y that starts at offset. */
  public double dot(int column, double[] y, int offset) {
    double sum = 0;
    for (int e = starts[column]; e < starts[column + 1]; e++) {
      sum += values[e] * y[offset + rows[e]];
    }
    return sum;
  }

  /** out += factor B f. */
  public void addProduct(double factor, double[] f, double[] out) {
    for (int column = 0; column < f.length; column++) {
      addColumn(column, factor * f[column], out, 0);
    }
  }

  /** B'y. */
  public double[] transposedProduct(double[] y) {
    double[] product = new double[columns()];
    for (int column = 0; column < product.length; column++) {
      product[column] = dot(column, y, 0);
    }
    return product;
  }

  /** The sum of a column's squares, each times its row's weight. */
  public double weightedSquares(int column, double[] weights) {
    double sum = 0;
    for (int e = starts[column]; e < starts[column + 1]; e++) {
      sum += values[e] * values[e] * weights[rows[e]];
    }
    return sum;
  }

  /** Adds a multiple of a column times its transpose to a Schur matrix. */
  public void addOuterProduct(int column, double factor, double[][] schur) {
    int end = starts[column + 1];
    for (int e = starts[column]; e < end; e++) {
      int row = rows[e];
      double[] target = schur[row];
      double scaled = factor * values[e];
      for (int other = e; other < end; other++) {
        target[rows[other] - row] += scaled * values[other];
      }
    }
  }

  void addSquaredNorms(double[] out) {
    for (int e = 0; e < rows.length; e++) {
      out[rows[e]] += values[e] * values[e];
    }
  }

  double outerProductFlops() {
    double flops = 0;
    for (int column = 0; column < columns(); column++) {
      double length = starts[column + 1] - starts[column];
      flops += length * length;
    }
    return flops;
  }
}
