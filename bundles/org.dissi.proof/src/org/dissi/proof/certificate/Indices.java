package org.dissi.proof.certificate;

import java.util.List;
import org.dissi.proof.Rejection;

/** Follows a certificate's references, which may point nowhere. */
final class Indices {
  private Indices() {}

  static void check(int index, int count, String what) throws Rejection {
    if (index < 0 || index >= count) {
      throw new Rejection("there is no " + what + " " + index);
    }
  }

  static <T> T get(List<T> items, int index, String what) throws Rejection {
    check(index, items.size(), what);
    return items.get(index);
  }
}
