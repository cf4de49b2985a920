package org.dissi.sdp.schur;

import java.util.Arrays;
import org.dissi.sdp.Ordering;

/** A family's pairs of a term k and a pattern c, ordered by the row that they enter. */
final class Placements {
  final int[] rows;
  final int[] terms;
  final int[] patterns;

  /** Run r, the pairs with one row, is those from runs[r] to runs[r + 1]. */
  final int[] runs;

  Placements(int[][] rowOf, int patternCount) {
    int[] keys = new int[Math.multiplyExact(rowOf.length, patternCount)];
    for (int term = 0; term < rowOf.length; term++) {
      System.arraycopy(rowOf[term], 0, keys, term * patternCount, patternCount);
    }
    int[] pairs = Ordering.sorted(Ordering.identity(keys.length), keys);
    rows = new int[keys.length];
    terms = new int[keys.length];
    patterns = new int[keys.length];
    int[] starts = new int[keys.length + 1];
    int count = 0;
    for (int p = 0; p < keys.length; p++) {
      rows[p] = keys[pairs[p]];
      terms[p] = pairs[p] / patternCount;
      patterns[p] = pairs[p] % patternCount;
      if (p == 0 || rows[p] != rows[p - 1]) {
        starts[count++] = p;
      }
    }
    starts[count] = keys.length;
    runs = Arrays.copyOf(starts, count + 1);
  }

  int runCount() {
    return runs.length - 1;
  }

  /** The runs, ordered by their first terms. */
  int[] runsByTerm() {
    int[] keys = new int[runCount()];
    for (int run = 0; run < keys.length; run++) {
      keys[run] = terms[runs[run]];
    }
    return Ordering.sorted(Ordering.identity(keys.length), keys);
  }
}
