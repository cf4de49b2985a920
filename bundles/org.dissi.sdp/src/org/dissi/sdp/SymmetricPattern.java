package org.dissi.sdp;

/**
 * A sparse symmetric matrix, by its upper triangle: entry e puts {@code values[e]} at both (i[e],
 * j[e]) and (j[e], i[e]). Repeats add up. The arrays are shared, not copied.
 */
public record SymmetricPattern(int[] i, int[] j, double[] values) {
  public SymmetricPattern {
    if (i.length != j.length || i.length != values.length) {
      throw new IllegalArgumentException("a pattern's indices and values differ in length");
    }
    for (int e = 0; e < i.length; e++) {
      if (i[e] < 0 || i[e] > j[e] || !Double.isFinite(values[e])) {
        throw new IllegalArgumentException(
            "pattern entry ("
                + i[e]
                + ", "
                + j[e]
                + ") = "
                + values[e]
                + " needs 0 <= i <= j and a finite value");
      }
    }
  }
}
