package org.dissi.ui.wizard;

import org.dissi.data.table.ColumnRef;

/** A column of the data file, and what the user wants it to be. */
public record Signal(ColumnRef column, Role role, String name) {
  /** What a column is to the plant. */
  public enum Role {
    STATE("State"),
    INPUT("Input"),
    UNUSED("Unused");

    final String label;

    Role(String label) {
      this.label = label;
    }
  }

  /** The column as a specification names it; by its position if no string can hold its name. */
  String reference(int position) {
    String label = column.name();
    if (label == null || label.contains("\"") || label.lines().count() > 1) {
      return "column(" + position + ")";
    }
    return "column(" + quote(label) + (column.index() == null ? "" : ", " + column.index()) + ")";
  }

  /** The column as the wizard shows it. */
  String label() {
    String label = column.name();
    if (label == null) {
      return "Column " + column.index();
    }
    return column.index() == null ? label : label + "(" + column.index() + ")";
  }

  static String quote(String text) {
    return '"' + text + '"';
  }
}
