package org.dissi.sdp;

import java.util.Arrays;

/** A growing list of coefficients: the value at position (i, j), i <= j, of a constraint row. */
public final class Entries {
  /** Receives coefficients one at a time. */
  @FunctionalInterface
  public interface Sink {
    void accept(int row, int i, int j, double value);
  }

  private int[] indices = new int[0];
  private double[] values = new double[0];
  private int count;

  public void add(int row, int i, int j, double value) {
    if (value == 0) {
      return;
    }
    if (count == values.length) {
      values = Arrays.copyOf(values, 2 * count + 4);
      indices = Arrays.copyOf(indices, 3 * values.length);
    }
    indices[3 * count] = row;
    indices[3 * count + 1] = Math.min(i, j);
    indices[3 * count + 2] = Math.max(i, j);
    values[count++] = value;
  }

  public int count() {
    return count;
  }

  public int row(int e) {
    return indices[3 * e];
  }

  public int i(int e) {
    return indices[3 * e + 1];
  }

  public int j(int e) {
    return indices[3 * e + 2];
  }

  public double value(int e) {
    return values[e];
  }

  /** The same coefficients ordered by row, then j, then i, with repeats added up and no zeros. */
  public Entries merged() {
    int[] order = new int[count];
    for (int e = 0; e < count; e++) {
      order[e] = e;
    }
    order = sortedBy(0, sortedBy(2, sortedBy(1, order)));
    Entries merged = new Entries();
    int at = 0;
    while (at < count) {
      int first = order[at];
      double sum = 0;
      while (at < count && samePlace(first, order[at])) {
        sum += values[order[at++]];
      }
      merged.add(row(first), i(first), j(first), sum);
    }
    return merged;
  }

  private boolean samePlace(int e, int f) {
    return row(e) == row(f) && i(e) == i(f) && j(e) == j(f);
  }

  /** A stable sort by one of the three indices. */
  private int[] sortedBy(int index, int[] order) {
    long[] keys = new long[count];
    for (int at = 0; at < count; at++) {
      keys[at] = (long) indices[3 * order[at] + index] << 32 | at;
    }
    Arrays.sort(keys);
    int[] sorted = new int[count];
    for (int at = 0; at < count; at++) {
      sorted[at] = order[(int) keys[at]];
    }
    return sorted;
  }
}
