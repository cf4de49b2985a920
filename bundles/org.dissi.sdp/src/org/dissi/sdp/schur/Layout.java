package org.dissi.sdp.schur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dissi.blas.Matrix;
import org.dissi.sdp.SdpBlock;

/** Places the blocks of a block-diagonal matrix one after another in a single array. */
public final class Layout {
  private final List<SdpBlock> blocks;
  private final int[] offsets;

  public Layout(List<SdpBlock> blocks) {
    this.blocks = blocks;
    offsets = new int[blocks.size() + 1];
    for (int block = 0; block < blocks.size(); block++) {
      offsets[block + 1] = Math.toIntExact(offsets[block] + blocks.get(block).length());
    }
  }

  public int count() {
    return blocks.size();
  }

  public int length() {
    return offsets[blocks.size()];
  }

  public int size(int block) {
    return blocks.get(block).size();
  }

  public boolean linear(int block) {
    return blocks.get(block).linear();
  }

  /** Where a block starts; the block after the last starts at the end. */
  public int offset(int block) {
    return offsets[block];
  }

  public int index(int block, int i, int j) {
    return offsets[block] + (linear(block) ? i : i + j * size(block));
  }

  /** A view of a semidefinite block. */
  public Matrix matrix(double[] values, int block) {
    return Matrix.columnMajor(values, offsets[block], size(block), size(block));
  }

  public List<double[]> split(double[] values) {
    List<double[]> parts = new ArrayList<>();
    for (int block = 0; block < count(); block++) {
      parts.add(Arrays.copyOfRange(values, offsets[block], offsets[block + 1]));
    }
    return parts;
  }
}
