package org.dissi.sdp.schur;

import java.util.Arrays;

/** A family's pairs of a term k and a pattern c, ordered by the row that they enter. */
final class Placements {
  final int[] rows;
  final int[] terms;
  final int[] patterns;

  /** Run r, the pairs with one row, is those from runs[r] to runs[r + 1]. */
  final int[] runs;

  Placements(int[][] rowOf, int patternCount) {
    long[] keys = new long[Math.multiplyExact(rowOf.length, patternCount)];
    for (int pair = 0; pair < keys.length; pair++) {
      keys[pair] = (long) rowOf[pair / patternCount][pair % patternCount] << 32 | pair;
    }
    Arrays.sort(keys);
    rows = new int[keys.length];
    terms = new int[keys.length];
    patterns = new int[keys.length];
    int[] starts = new int[keys.length + 1];
    int count = 0;
    for (int p = 0; p < keys.length; p++) {
      rows[p] = (int) (keys[p] >> 32);
      terms[p] = (int) keys[p] / patternCount;
      patterns[p] = (int) keys[p] % patternCount;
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
    long[] keys = new long[runCount()];
    for (int run = 0; run < keys.length; run++) {
      keys[run] = (long) terms[runs[run]] << 32 | run;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    for (int at = 0; at < keys.length; at++) {
      order[at] = (int) keys[at];
    }
    return order;
  }
}
