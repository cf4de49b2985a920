package org.dissi.data.table;

import org.jspecify.annotations.Nullable;

/**
 * One of {@code column("name")}, {@code column(3)} and {@code column("matrix", 2)}.
 *
 * @param index the position if there is no name, otherwise the signal; both count from 1
 */
public record ColumnRef(@Nullable String name, @Nullable Integer index) {
  public ColumnRef {
    if (name == null && index == null) {
      throw new IllegalArgumentException("a column needs a name or a position");
    }
  }

  /** As the language writes it. */
  public String text() {
    return name == null
        ? "column(" + index + ")"
        : "column(\"" + name + "\"" + (index == null ? "" : ", " + index) + ")";
  }

  public static ColumnRef named(String name) {
    return new ColumnRef(name, null);
  }

  public static ColumnRef at(int position) {
    return new ColumnRef(null, position);
  }

  public static ColumnRef signal(String name, int signal) {
    return new ColumnRef(name, signal);
  }
}
