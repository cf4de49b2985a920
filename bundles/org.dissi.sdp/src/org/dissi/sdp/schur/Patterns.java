package org.dissi.sdp.schur;

import java.util.Arrays;
import org.dissi.sdp.Entries;

/** The sparse symmetric matrices P_c of one block size, one after another in flat arrays. */
final class Patterns {
  final int size;
  final int count;

  /** The entries of pattern c are those from starts[c] to starts[c + 1]. */
  final int[] starts;

  final int[] owners;
  final int[] is;
  final int[] js;

  /** Halved on the diagonal, so that each entry stands for value * (e_i e_j' + e_j e_i'). */
  final double[] values;

  /** For each pattern, the indices of its nonzero rows. */
  final int[][] supports;

  /** Takes entries that are ordered by their rows, which number the patterns. */
  Patterns(int size, int count, Entries entries) {
    this.size = size;
    this.count = count;
    starts = new int[count + 1];
    owners = new int[entries.count()];
    is = new int[owners.length];
    js = new int[owners.length];
    values = new double[owners.length];
    for (int e = 0; e < owners.length; e++) {
      owners[e] = entries.row(e);
      is[e] = entries.i(e);
      js[e] = entries.j(e);
      values[e] = is[e] == js[e] ? entries.value(e) / 2 : entries.value(e);
      starts[owners[e] + 1]++;
    }
    supports = new int[count][];
    int[] lastSeenIn = new int[size];
    Arrays.fill(lastSeenIn, -1);
    for (int c = 0; c < count; c++) {
      starts[c + 1] += starts[c];
      supports[c] = support(c, lastSeenIn);
    }
  }

  private int[] support(int c, int[] lastSeenIn) {
    int[] found = new int[2 * (starts[c + 1] - starts[c])];
    int length = 0;
    for (int end = 2 * starts[c]; end < 2 * starts[c + 1]; end++) {
      int index = end % 2 == 0 ? is[end / 2] : js[end / 2];
      if (lastSeenIn[index] != c) {
        lastSeenIn[index] = c;
        found[length++] = index;
      }
    }
    return Arrays.copyOf(found, length);
  }

  /** Adds the inner product of each P_c and the symmetric block at offset to out[at + c]. */
  void addInnerProducts(double[] x, int offset, double[] out, int at) {
    for (int e = 0; e < values.length; e++) {
      out[at + owners[e]] += 2 * values[e] * x[offset + is[e] + js[e] * size];
    }
  }

  /** Adds the sum of factors[at + c] P_c to the block at offset. */
  void addCombination(double[] factors, int at, double[] out, int offset) {
    for (int e = 0; e < values.length; e++) {
      double value = factors[at + owners[e]] * values[e];
      out[offset + is[e] + js[e] * size] += value;
      out[offset + js[e] + is[e] * size] += value;
    }
  }

  double squaredNorm(int c) {
    double sum = 0;
    for (int e = starts[c]; e < starts[c + 1]; e++) {
      sum += (is[e] == js[e] ? 4 : 2) * values[e] * values[e];
    }
    return sum;
  }
}
