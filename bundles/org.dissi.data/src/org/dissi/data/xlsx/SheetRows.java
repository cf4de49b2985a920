package org.dissi.data.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.dissi.data.cell.DataLimits;
import org.dissi.data.grid.Row;
import org.dissi.data.xlsx.Book.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a sheet as text, with one blank row where it leaves rows out. A formula without a
 * result reads as itself, as in "=A1/2".
 */
final class SheetRows implements Iterator<Row>, Closeable {
  /** Column XFD. */
  private static final int SHEET_COLUMNS = 16_384;

  /** An array formula without a result, which reaches down to a row. */
  private record Spill(String formula, int lastRow) {}

  private final Book book;
  private final Sheet sheet;
  private final Part xml;
  private final BitSet dated = new BitSet();
  private final Map<Integer, Spill> spills = new HashMap<>();

  /** For each column, its dates less its other cells. */
  private final int[] dateVotes = new int[SHEET_COLUMNS];

  private @Nullable Boolean zerosArePlaceholders;
  private @Nullable Row ahead;
  private int number;

  SheetRows(Book book, Sheet sheet) throws IOException {
    this.book = book;
    this.sheet = sheet;
    xml = new Part(book.zip(), sheet.part());
    ahead = read();
  }

  /** The columns whose cells so far are mostly dates or times. It follows the reading. */
  BitSet dated() {
    return dated;
  }

  @Override
  public boolean hasNext() {
    return ahead != null;
  }

  @Override
  public Row next() {
    Row row = ahead;
    if (row == null) {
      throw new NoSuchElementException();
    }
    if (row.number() > number + 1) {
      Row absent = new Row(number + 1, List.of());
      number = row.number() - 1;
      return absent;
    }
    number = row.number();
    try {
      ahead = read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return row;
  }

  private @Nullable Row read() throws IOException {
    while (xml.nextWithin("sheetData")) {
      if (xml.is("row")) {
        String stated = xml.attribute("r");
        int row = Math.max(number + 1, stated.isEmpty() ? 0 : Integer.parseInt(stated));
        List<String> cells = cells(row);
        return new Row(row, cells.subList(0, new Row(row, cells).filled()));
      }
    }
    return null;
  }

  private List<String> cells(int row) throws IOException {
    List<String> cells = new ArrayList<>();
    int column = -1;
    while (xml.nextWithin("row")) {
      if (xml.is("c")) {
        String address = xml.attribute("r");
        column = address.isEmpty() ? column + 1 : column(address);
        DataLimits.require(column + 1L, SHEET_COLUMNS, "columns");
        while (cells.size() <= column) {
          cells.add("");
        }
        cells.set(column, text(StoredCell.read(xml), row, column));
      }
    }
    return cells;
  }

  private String text(StoredCell cell, int row, int column) throws IOException {
    String formula = cell.formula();
    if (formula != null && (!cell.hasValue() || (cell.isZero() && zerosArePlaceholders()))) {
      String shown = "=" + (formula.isEmpty() ? "…" : formula.replaceFirst("^[= ]+", ""));
      String corner = cell.range().substring(cell.range().indexOf(':') + 1);
      for (int c = column; !corner.isEmpty() && c <= column(corner); c++) {
        spills.put(c, new Spill(shown, Integer.parseInt(corner.replaceAll("\\D", ""))));
      }
      return shown;
    }
    Spill spill = spills.isEmpty() ? null : spills.get(column);
    if (spill != null && row <= spill.lastRow && (!cell.hasValue() || cell.isZero())) {
      return spill.formula;
    }
    if (cell.hasValue()) {
      dateVotes[column] += cell.isDate(book) ? 1 : -1;
      dated.set(column, dateVotes[column] > 0);
    }
    return cell.text(book);
  }

  private boolean zerosArePlaceholders() throws IOException {
    if (zerosArePlaceholders == null) {
      zerosArePlaceholders =
          switch (book.calculation()) {
            case DONE -> false;
            case PENDING -> true;
            case UNKNOWN -> !hasResultBesidesZero();
          };
    }
    return zerosArePlaceholders;
  }

  private boolean hasResultBesidesZero() throws IOException {
    try (Part again = new Part(book.zip(), sheet.part())) {
      while (again.nextWithin("sheetData")) {
        if (again.is("c")) {
          StoredCell cell = StoredCell.read(again);
          if (cell.formula() != null && cell.hasValue() && !cell.isZero()) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Counted from 0, for an address such as "AB12". */
  private static int column(String address) throws IOException {
    int column = 0;
    for (int i = 0; i < address.length() && column <= SHEET_COLUMNS; i++) {
      char letter = Character.toUpperCase(address.charAt(i));
      column = letter >= 'A' && letter <= 'Z' ? 26 * column + letter - 'A' + 1 : column;
    }
    if (column == 0 || column > SHEET_COLUMNS) {
      throw new IOException("no cell has the address " + address);
    }
    return column - 1;
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
