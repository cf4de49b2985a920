package org.dissi.sdp;

import java.util.Arrays;

/** A growing list of coefficients: the value at position (i, j), i <= j, of a constraint row. */
public final class Entries {
  /** Receives coefficients one at a time. */
  @FunctionalInterface
  public interface Sink {
    void accept(int row, int i, int j, double value);
  }

  private int[] rows = new int[0];
  private int[] is = rows;
  private int[] js = rows;
  private double[] values = new double[0];
  private int count;

  public void add(int row, int i, int j, double value) {
    if (value == 0) {
      return;
    }
    if (count == values.length) {
      values = Arrays.copyOf(values, 2 * count + 4);
      rows = Arrays.copyOf(rows, values.length);
      is = Arrays.copyOf(is, values.length);
      js = Arrays.copyOf(js, values.length);
    }
    rows[count] = row;
    is[count] = Math.min(i, j);
    js[count] = Math.max(i, j);
    values[count++] = value;
  }

  public int count() {
    return count;
  }

  public int row(int e) {
    return rows[e];
  }

  public int i(int e) {
    return is[e];
  }

  public int j(int e) {
    return js[e];
  }

  public double value(int e) {
    return values[e];
  }

  /** The same coefficients ordered by row, then j, then i, with repeats added up and no zeros. */
  public Entries merged() {
    int[] order =
        Ordering.sorted(Ordering.sorted(Ordering.sorted(Ordering.identity(count), is), js), rows);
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
}
