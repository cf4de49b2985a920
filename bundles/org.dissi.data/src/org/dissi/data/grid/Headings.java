package org.dissi.data.grid;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dissi.data.cell.Names;
import org.dissi.data.grid.Profile.Content;
import org.dissi.data.table.DataException;
import org.dissi.data.table.DataException.Kind;

/** The rows above the data, which come again when a logger restarts or files are joined. */
final class Headings {
  private final Path file;
  private final Layout layout;
  private final List<String> names;
  private final Set<List<String>> rows = new HashSet<>();

  /** The first column that usually holds a number, by which a sample is told at a glance. */
  private final int numeric;

  Headings(Path file, Layout layout, List<Row> head) {
    this.file = file;
    this.layout = layout;
    names = layout.names().text();
    head.stream()
        .filter(row -> row.number() < layout.firstData())
        .forEach(row -> rows.add(row.text()));
    numeric =
        IntStream.range(0, layout.width())
            .filter(c -> layout.profile().usual(c) == Content.NUMBER)
            .findFirst()
            .orElse(0);
  }

  /** Refuses new names for the columns, since the rows below them would be read as the old. */
  boolean areRepeatedBy(Row row) throws DataException {
    String cell = row.cell(numeric);
    int lead = cell.startsWith("-") ? 1 : 0;
    if (cell.length() > lead && Character.isDigit(cell.charAt(lead))) {
      return false;
    }
    List<String> text = row.text();
    if (rows.contains(text) || text.equals(names)) {
      return true;
    }
    int renamed = renamed(row, text);
    if (renamed >= 0) {
      throw new DataException(
          Kind.UNREADABLE,
          file,
          row.number(),
          "",
          "the columns are named anew, with %s in place of %s; save each part as a file of its own"
              .formatted(Names.quote(text.get(renamed)), Names.quote(names.get(renamed))),
          List.of());
    }
    return false;
  }

  /** The first column to get a new name from a row that shares some with the header, or -1. */
  private int renamed(Row row, List<String> text) {
    if (text.size() < 2
        || !layout.profile().isText(row)
        || text.stream().noneMatch(cell -> !cell.isEmpty() && names.contains(cell))) {
      return -1;
    }
    return IntStream.range(0, Math.min(text.size(), names.size()))
        .filter(c -> !text.get(c).isEmpty() && !text.get(c).equals(names.get(c)))
        .findFirst()
        .orElse(-1);
  }
}
