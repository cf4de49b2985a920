package org.dissi.dsl.translation.data;

import java.util.List;
import org.dissi.dsl.dissi.DataDecl;
import org.dissi.dsl.dissi.DataEntry;
import org.dissi.dsl.syntax.Nodes;

/**
 * Where a new mapping or option goes in a {@code data} member: after the last one.
 *
 * @param before the text that must come before it
 * @param after the text that must follow it
 */
public record Entries(int offset, String before, String after) {
  public static Entries of(DataDecl data) {
    List<DataEntry> entries = data.getEntries();
    if (!entries.isEmpty()) {
      return new Entries(Nodes.span(entries.get(entries.size() - 1)).end(), ", ", "");
    }
    int brace = Nodes.offsetOf(data, "{");
    return brace < 0
        ? new Entries(Nodes.span(data).end(), " { ", " }")
        : new Entries(brace + 1, " ", " ");
  }

  /** The text to insert at the offset. */
  public String adding(String entry) {
    return before + entry + after;
  }
}
