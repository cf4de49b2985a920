package org.dissi.dsl.translation.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rows of a table that are consecutive time steps. No sample reaches out of its stretch.
 *
 * @param rows counted from 0 at the top of the table, the oldest first
 */
@SuppressWarnings("ArrayRecordComponent")
record Stretch(int[] rows) {
  /** Tells whether no step is missing between two rows, the upper one given first. */
  interface Join {
    boolean test(int upper, int lower);
  }

  /** Divides the good rows into stretches, the oldest first. */
  static List<Stretch> split(int length, BitSet bad, boolean reversed, Join join) {
    List<Stretch> stretches = new ArrayList<>();
    IntStream.Builder rows = IntStream.builder();
    int last = -1;
    for (int step = 0; step < length; step++) {
      int row = reversed ? length - 1 - step : step;
      if (bad.get(row)) {
        continue;
      }
      if (last >= 0 && !join.test(Math.min(last, row), Math.max(last, row))) {
        stretches.add(new Stretch(rows.build().toArray()));
        rows = IntStream.builder();
      }
      rows.add(row);
      last = row;
    }
    if (last >= 0) {
      stretches.add(new Stretch(rows.build().toArray()));
    }
    return stretches;
  }

  /**
   * For each sample that reaches so many steps back and ahead, the rows of the step at an offset
   * from its own. A step is so many rows, and a short last one is dropped.
   */
  IntStream rows(int block, int back, int ahead, int offset) {
    int samples = Math.max(0, rows.length / block - back - ahead);
    int first = samples == 0 ? 0 : (back + offset) * block;
    return Arrays.stream(rows, first, first + samples * block);
  }
}
