package org.dissi.dsl.ide.fix;

import java.util.List;
import org.dissi.dsl.ide.edit.Edit;

/** A quick fix, with its edits in text order. */
public record Fix(String title, List<Edit> edits) {
  public Fix {
    edits = Edit.inOrder(edits);
  }
}
