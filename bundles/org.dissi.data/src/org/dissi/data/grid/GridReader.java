package org.dissi.data.grid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dissi.data.cell.CellKind;
import org.dissi.data.cell.Cells;
import org.dissi.data.cell.DataLimits;
import org.dissi.data.cell.NumberScanner;
import org.dissi.data.grid.Grid.Separator;
import org.dissi.data.grid.Profile.Content;
import org.dissi.data.table.DataException;
import org.dissi.data.table.ReadOptions;
import org.dissi.data.table.Table;
import org.dissi.data.table.TableHeader;
import org.dissi.data.table.TableHeader.Place;
import org.dissi.data.table.TimeColumn;
import org.dissi.data.table.Variable;

/** Reads the rows of a text file or a sheet into columns. */
public final class GridReader {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(grand |sub)?(totals?|sum|summe|mean|average|avg|median|min(imum)?|max(imum)?|std(ev)?|count):?");

  private final Path file;
  private final Grid grid;
  private final ReadOptions options;
  private final List<Row> head;
  private final Layout layout;
  private final int width;
  private final int leastCells;
  private final List<Cells> columns;
  private final Map<Integer, DoubleStream.Builder> clocks = new HashMap<>();
  private final IntStream.Builder fileRows = IntStream.builder();
  private final NumberScanner scanner = new NumberScanner();

  /**
   * Blank rows, comments and lone remarks since the last data row; at the end they are a footer.
   */
  private final List<Row> pending = new ArrayList<>();

  private int size;
  private int gaps;
  private int firstGap;
  private boolean grouped;

  public GridReader(Path file, Grid grid, ReadOptions options) throws DataException {
    this.file = file;
    this.grid = grid;
    this.options = options;
    Integer header = options.header();
    head = Grid.head(grid.rows(), header == null ? 0 : header);
    layout = Layout.detect(file, head, grid.separator(), header);
    width = layout.width();
    DataLimits.require(width, DataLimits.COLUMNS, "columns");
    leastCells = grid.separator() == Separator.BLANKS ? width : layout.profile().numericWidth();
    columns = Stream.generate(Cells::new).limit(width).toList();
    requireAlignedNames();
    for (int c = 0; c < width; c++) {
      if (TimeColumn.isTimeName(layout.names().cell(c))
          && layout.profile().usual(c) == Content.STAMP) {
        clocks.put(c, DoubleStream.builder());
      }
    }
  }

  private void requireAlignedNames() throws DataException {
    Row names = layout.names();
    boolean aligned =
        switch (grid.separator()) {
          case SHEET -> true;
          case BLANKS -> names.filled() == layout.profile().width();
          case SEMICOLON, OTHER -> names.cells().size() >= layout.profile().numericWidth();
        };
    if (layout.hasNames() && !aligned) {
      throw DataException.ambiguous(
          file,
          names.number(),
          "",
          "there are "
              + names.filled()
              + " names for rows of "
              + layout.profile().width()
              + " cells ("
              + grid.description()
              + "), so the columns can only be used by position",
          List.of("header 0"));
    }
  }

  public TableHeader header(int length) {
    List<Variable> variables =
        IntStream.range(0, width)
            .mapToObj(c -> new Variable(layout.names().cell(c), layout.units().cell(c), 1, length))
            .toList();
    // Separators at the ends of rows make no column.
    int used = width;
    while (used > layout.names().filled()
        && layout.profile().usual(used - 1) == Content.MISSING
        && layout.hasNames()) {
      used--;
    }
    String names = layout.hasNames() ? "header " + layout.names().number() : "no header";
    return new TableHeader(
        file, grid.description() + ", " + names, variables.subList(0, used), grid.sheets());
  }

  public Table read(int maxRows) throws DataException {
    List<Row> data = head.stream().filter(row -> row.number() >= layout.firstData()).toList();
    boolean doubleSpaced =
        IntStream.range(1, data.size())
                .allMatch(i -> data.get(i).isBlank() || data.get(i - 1).isBlank())
            && data.size() > 4;
    for (Iterator<Row> rows : List.of(data.iterator(), grid.rows())) {
      while (size < maxRows && rows.hasNext()) {
        Row row = rows.next();
        if (!(doubleSpaced && row.isBlank())) {
          accept(row);
        }
      }
    }
    int[] numbers = fileRows.build().toArray();
    TableHeader header = header(size);
    DecimalMarks marks =
        new DecimalMarks(
            file, columns, options.decimal(), grid.separator() == Separator.SEMICOLON, grouped);
    Map<Integer, double[]> seconds = new HashMap<>();
    clocks.forEach((column, clock) -> seconds.put(column, clock.build().toArray()));
    return new Table(
        header, new Read(header, marks, numbers, seconds), row -> numbers[row], warnings());
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Read(
      TableHeader header, DecimalMarks marks, int[] numbers, Map<Integer, double[]> seconds)
      implements Table.Signals {
    @Override
    public Cells get(Place place) throws DataException {
      Cells cells = marks.columns().get(place.variable());
      marks.settle(cells, header.label(place), row -> numbers[row]);
      return cells;
    }

    @Override
    public Cells head(Place place, int rows) {
      return marks.columns().get(place.variable());
    }

    @Override
    public double[] clock(int variable) {
      return seconds.getOrDefault(variable, new double[0]);
    }
  }

  private void accept(Row row) throws DataException {
    int filled = row.filled();
    boolean remark =
        filled == 1 && leastCells > 1 && layout.profile().content(row.cell(0)) == Content.WORD;
    if (filled == 0 || remark || row.isComment()) {
      // A run of blank rows is one gap, and must not fill the memory.
      if (pending.isEmpty() || (remark && !row.isComment())) {
        pending.add(row);
        DataLimits.require(
            pending.size(), DataLimits.LINE_CHARACTERS, "lines of text among the data");
      }
      return;
    }
    for (Row between : pending) {
      // In a file of one column, a blank row is an empty cell.
      if (between.isComment() || (between.isBlank() && width > 1)) {
        firstGap = gaps++ == 0 ? between.number() : firstGap;
      } else {
        add(between, between.filled());
      }
    }
    pending.clear();
    add(row, filled);
  }

  private void add(Row row, int filled) throws DataException {
    DataLimits.require(++size * (long) width, DataLimits.CELLS, "cells");
    fileRows.add(row.number());
    clocks.forEach((column, clock) -> clock.add(TimeColumn.seconds(row.cell(column))));
    boolean ragged =
        grid.separator() != Separator.SHEET
            && (row.cells().size() < leastCells
                || (filled > width && !row.cell(width).startsWith("#")));
    if (ragged || isSummary(row)) {
      for (int c = 0; c < width; c++) {
        columns.get(c).addInvalid(ragged ? CellKind.RAGGED : CellKind.SUMMARY, row.cell(c));
      }
    } else {
      for (int c = 0; c < width; c++) {
        columns.get(c).add(row.cell(c), scanner);
        grouped |= scanner.grouped;
      }
    }
  }

  private boolean isSummary(Row row) {
    int first = 0;
    while (first < width && row.cell(first).isEmpty()) {
      first++;
    }
    String label = row.cell(first);
    return !label.isEmpty()
        && label.charAt(0) > '9'
        && layout.profile().usual(first) != Content.WORD
        && SUMMARY.matcher(label).matches();
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    String place = file.getFileName() + ", row ";
    List<Row> text = layout.unexplained(head);
    if (!text.isEmpty()) {
      warnings.add(
          place
              + text.get(0).number()
              + ": text below the names is ignored, and the data start in row "
              + layout.firstData());
    }
    if (gaps > 0) {
      warnings.add(
          place
              + firstGap
              + ": a blank or comment row lies among the data"
              + (gaps > 1 ? ", the first of " + gaps + " such places" : "")
              + "; the rows around it count as consecutive");
    }
    return warnings;
  }
}
