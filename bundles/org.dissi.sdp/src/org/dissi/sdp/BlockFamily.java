package org.dissi.sdp;

import java.util.List;

/**
 * {@code weights.length} semidefinite blocks of one size that enter the constraints alike: member m
 * adds {@code weights[m][k] * <patterns[c], X_m>} to row {@code rows[k][c]}, for every k and c.
 *
 * <p>This is a sum of squares times a known polynomial: c runs over the monomials of the first, k
 * over those of the second. Several (k, c) may name one row. The arrays are shared, not copied.
 */
public record BlockFamily(
    int size, List<SymmetricPattern> patterns, int[][] rows, double[][] weights) {
  public BlockFamily {
    patterns = List.copyOf(patterns);
    require(size > 0, "its blocks have no rows");
    for (SymmetricPattern pattern : patterns) {
      for (int column : pattern.j()) {
        require(column < size, "a pattern lies outside the block");
      }
    }
    for (int[] termRows : rows) {
      require(termRows.length == patterns.size(), "each term needs one row for each pattern");
    }
    for (double[] memberWeights : weights) {
      require(memberWeights.length == rows.length, "each member needs one weight for each term");
      for (double weight : memberWeights) {
        require(Double.isFinite(weight), "a weight is not finite");
      }
    }
  }

  /** The number of blocks. */
  public int members() {
    return weights.length;
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException("bad block family: " + fault);
    }
  }
}
