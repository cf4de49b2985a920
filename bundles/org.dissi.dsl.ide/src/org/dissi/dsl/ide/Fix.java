package org.dissi.dsl.ide;

import java.util.List;

/** A quick fix, with its edits in text order. */
public record Fix(String title, List<Edit> edits) {
  public Fix {
    edits = Edit.inOrder(edits);
  }
}
