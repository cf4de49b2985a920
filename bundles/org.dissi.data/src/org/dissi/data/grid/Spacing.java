package org.dissi.data.grid;

import java.util.ArrayList;
import java.util.List;

/**
 * The blank rows between two others.
 *
 * @param lines rows without a delimiter, and the blank rows of a sheet
 * @param emptyRows rows of delimiters alone
 */
record Spacing(int lines, int emptyRows) {
  static final Spacing NONE = new Spacing(0, 0);

  /** So many blank rows in step are a pattern; fewer may well be lost samples. */
  private static final int LEAST_REPEATS = 3;

  /**
   * What lies between every two rows of a double-spaced file, as when lines end in CR CR LF.
   *
   * @param rows from the names, if they stand directly above the data
   */
  static Spacing usual(List<Row> rows, boolean named) {
    List<Spacing> found = new ArrayList<>();
    Spacing run = NONE;
    for (int i = 1; i < rows.size(); i++) {
      Row row = rows.get(i);
      run = run.with(rows.get(i - 1), row);
      if (!row.isBlank()) {
        found.add(run);
        run = NONE;
      }
    }
    Spacing everywhere = least(found);
    if (named && everywhere.lines > 0 && everywhere.emptyRows == 0) {
      return everywhere;
    }
    List<Spacing> amongData = found.subList(named && !found.isEmpty() ? 1 : 0, found.size());
    return amongData.size() >= LEAST_REPEATS ? least(amongData) : NONE;
  }

  private static Spacing least(List<Spacing> all) {
    return new Spacing(
        all.stream().mapToInt(Spacing::lines).min().orElse(0),
        all.stream().mapToInt(Spacing::emptyRows).min().orElse(0));
  }

  /** Counts a row if it is blank. In a sheet it stands for all those absent before the next. */
  Spacing with(Row row, Row next) {
    if (!row.isBlank()) {
      return this;
    }
    return row.cells().size() > 1
        ? new Spacing(lines, emptyRows + 1)
        : new Spacing(lines + next.number() - row.number(), emptyRows);
  }

  boolean exceeds(Spacing usual) {
    return lines > usual.lines || emptyRows > usual.emptyRows;
  }
}
