package org.dissi.sdp.file;

import java.io.IOException;
import java.util.BitSet;
import org.dissi.sdp.SdpPoint;
import org.dissi.sdp.SdpProblem;

/**
 * Parses the two solution formats. Both give -y, then Z, then X, for the blocks of the exported
 * file.
 */
final class SolutionReader {
  private static final String MISFIT = "; is this the solution of another problem?";

  private final Tokens tokens;
  private final int[] sizes;
  private final int ownBlocks;
  private final SdpPoint point;

  /** X's and Z's block for the two parts of the free variables. */
  private final double[] parts;

  private final double[] partSlacks;

  SolutionReader(Tokens tokens, SdpProblem problem) {
    this.tokens = tokens;
    sizes = SdpaFormat.blockSizes(problem);
    ownBlocks = problem.blocks().size();
    point = SdpPoint.zero(problem);
    parts = new double[2 * problem.freeCount()];
    partSlacks = new double[parts.length];
  }

  SdpPoint readCsdp() throws IOException {
    readMultipliers();
    BitSet given = new BitSet();
    while (tokens.more()) {
      MatrixEntry entry = MatrixEntry.read(tokens, 1, 2, sizes);
      double[] values = block(entry.matrix() == 2, entry.block());
      int stride = Math.max(0, sizes[entry.block()]);
      values[entry.i() + entry.j() * stride] = entry.value();
      values[entry.j() + entry.i() * stride] = entry.value();
      if (entry.matrix() == 2) {
        given.set(entry.block());
      }
    }
    if (given.isEmpty()) {
      throw tokens.error("the file ends before the matrix X; it may be cut short");
    }
    return finish();
  }

  SdpPoint readSdpa() throws IOException {
    seek("xVec");
    readMultipliers();
    seek("xMat");
    readMatrix("xMat", false);
    seek("yMat");
    readMatrix("yMat", true);
    return finish();
  }

  private void readMultipliers() throws IOException {
    double[] y = point.y();
    for (int row = 0; row < y.length; row++) {
      if (!tokens.numberOnLine()) {
        throw tokens.error(
            "the problem has "
                + y.length
                + " constraints, but this line has "
                + row
                + " numbers"
                + MISFIT);
      }
      y[row] = -tokens.number("a multiplier");
    }
    if (tokens.moreOnLine()) {
      throw tokens.error(
          "the problem has " + y.length + " constraints, but this line has more numbers" + MISFIT);
    }
  }

  /** Goes to the first number after a line "name =". */
  private void seek(String name) throws IOException {
    while (tokens.more()) {
      boolean found = tokens.word("a heading").equals(name);
      tokens.skipRestOfLine();
      if (found) {
        if (!tokens.more() || !tokens.numberOnLine()) {
          throw tokens.error(
              name + " has no numbers; set SDPA's print formats to %+.17e, not NOPRINT");
        }
        return;
      }
    }
    throw tokens.error(
        "found no " + name + ": this is neither a CSDP solution nor a whole SDPA output file");
  }

  private void readMatrix(String name, boolean primal) throws IOException {
    for (int block = 0; block < sizes.length; block++) {
      double[] values = block(primal, block);
      int rowLength = Math.abs(sizes[block]);
      for (int at = 0; at < values.length; at++) {
        boolean present = (at % rowLength != 0 || tokens.more()) && tokens.numberOnLine();
        if (present) {
          values[at] = tokens.number("an entry of " + name);
        }
        if (!present || ((at + 1) % rowLength == 0 && tokens.moreOnLine())) {
          throw tokens.error(
              "block " + (block + 1) + " of " + name + " should have size " + rowLength + MISFIT);
        }
      }
    }
    if (tokens.more() && tokens.numberOnLine()) {
      throw tokens.error(name + " has more than " + sizes.length + " blocks" + MISFIT);
    }
  }

  private double[] block(boolean primal, int block) {
    if (block == ownBlocks) {
      return primal ? parts : partSlacks;
    }
    return primal ? point.block(block) : point.slack(block);
  }

  private SdpPoint finish() {
    double[] free = point.free();
    for (int index = 0; index < free.length; index++) {
      free[index] = parts[index] - parts[free.length + index];
    }
    return point;
  }
}
