package org.dissi.data;

import java.util.*;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.*;

final class Cells {
  private final List<BigFraction> values = new ArrayList<>();
  private final BitSet invalid = new BitSet();

  void add(String text) {
    try {
      values.add(Rationals.parse(text.strip()));
    } catch (NumberFormatException e) {
      invalid.set(values.size());
      values.add(BigFraction.ZERO);
    }
  }

  RationalVector toVector() {
    return RationalVector.of(values).compact();
  }

  BitSet invalid() {
    return (BitSet) invalid.clone();
  }

  String cause(int row) {
    return "the cell holds no number";
  }
}
