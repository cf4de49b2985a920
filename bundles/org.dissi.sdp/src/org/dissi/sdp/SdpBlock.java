package org.dissi.sdp;

import org.jspecify.annotations.Nullable;

/**
 * One diagonal block of the variable X.
 *
 * @param linear whether the block is itself diagonal, that is {@code size} nonnegative scalars
 * @param entries its constraint coefficients, other than those that its family gives
 * @param costs its part of C, all in row 0
 * @param member its place in the family
 */
public record SdpBlock(
    int size,
    boolean linear,
    Entries entries,
    Entries costs,
    @Nullable BlockFamily family,
    int member) {

  /** The length of this block's array in an {@link SdpPoint}. */
  public long length() {
    return linear ? size : (long) size * size;
  }

  /** Gives every constraint coefficient, the family's too. A place may come more than once. */
  public void forEachEntry(Entries.Sink sink) {
    for (int e = 0; e < entries.count(); e++) {
      sink.accept(entries.row(e), entries.i(e), entries.j(e), entries.value(e));
    }
    if (family == null) {
      return;
    }
    for (int k = 0; k < family.rows().length; k++) {
      double weight = family.weights()[member][k];
      for (int c = 0; weight != 0 && c < family.patterns().size(); c++) {
        SymmetricPattern pattern = family.patterns().get(c);
        for (int e = 0; e < pattern.values().length; e++) {
          sink.accept(
              family.rows()[k][c], pattern.i()[e], pattern.j()[e], weight * pattern.values()[e]);
        }
      }
    }
  }
}
