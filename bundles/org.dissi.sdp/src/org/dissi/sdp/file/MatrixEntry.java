package org.dissi.sdp.file;

import java.io.IOException;

/**
 * A line "matrix block i j value", as problem files and CSDP's solutions have; block, i and j count
 * from 0.
 */
record MatrixEntry(int matrix, int block, int i, int j, double value) {

  /** Reads a line. The sizes are those of the file's blocks, negative for diagonal ones. */
  static MatrixEntry read(Tokens tokens, int firstMatrix, int lastMatrix, int[] sizes)
      throws IOException {
    int matrix = tokens.integer("a matrix number", firstMatrix, lastMatrix);
    int block = onSameLine(tokens).integer("a block number", 1, sizes.length) - 1;
    int size = Math.abs(sizes[block]);
    int i = onSameLine(tokens).integer("a row of the block", 1, size) - 1;
    int j = onSameLine(tokens).integer("a column of the block", 1, size) - 1;
    double value = onSameLine(tokens).number("the entry's value");
    if (tokens.moreOnLine()) {
      throw tokens.error(
          "more than five fields; an entry is: matrix, block, row, column, value (with a decimal point)");
    }
    if (sizes[block] < 0 && i != j) {
      throw tokens.error(
          "block " + (block + 1) + " is diagonal, but this entry is off its diagonal");
    }
    return new MatrixEntry(matrix, block, i, j, value);
  }

  private static Tokens onSameLine(Tokens tokens) throws IOException {
    if (!tokens.moreOnLine()) {
      throw tokens.error("fewer than five fields; an entry is: matrix, block, row, column, value");
    }
    return tokens;
  }
}
