package org.dissi.data.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.dissi.data.FileFormat;
import org.dissi.data.cell.DataLimits;
import org.dissi.data.cell.Names;
import org.dissi.data.cell.ShortestDecimal;
import org.dissi.data.grid.Grid;
import org.dissi.data.grid.GridReader;
import org.dissi.data.grid.Profile;
import org.dissi.data.grid.Row;
import org.dissi.data.table.DataException;
import org.dissi.data.table.DataException.Kind;
import org.dissi.data.table.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * Opens one sheet of an XLSX file. Cells give their stored values, whatever their display format.
 */
public final class Workbook {
  private Workbook() {}

  /**
   * @param whole whether all rows will be read, which makes it worth checking the stated sizes
   */
  public static <T> T read(Path file, ReadOptions options, boolean whole, FileFormat.GridUse<T> use)
      throws DataException, IOException {
    checkArchive(file, whole);
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true))) {
      List<Sheet> sheets = book.getSheets().toList();
      try (Grid grid = open(choose(file, sheets, options.sheet()), sheets)) {
        return use.apply(new GridReader(file, grid, options));
      }
    }
  }

  private static void checkArchive(Path file, boolean inflate) throws DataException, IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
        throw new DataException(
            Kind.UNREADABLE,
            file,
            "the file is an archive, but no XLSX workbook; save it as XLSX or CSV");
      }
      long total = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipEntry entry : Collections.list(zip.entries())) {
        DataLimits.require(
            total + entry.getSize(), DataLimits.DECOMPRESSED_BYTES, "bytes when decompressed");
        if (!inflate) {
          total += entry.getSize();
          continue;
        }
        try (InputStream in = zip.getInputStream(entry)) {
          for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
            total += n;
            DataLimits.require(total, DataLimits.DECOMPRESSED_BYTES, "bytes when decompressed");
          }
        }
      }
    }
  }

  private static Sheet choose(Path file, List<Sheet> sheets, @Nullable String wanted)
      throws DataException, IOException {
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    if (wanted != null) {
      int[] found = Names.matches(wanted, names);
      if (found.length == 1) {
        return sheets.get(found[0]);
      }
      throw new DataException(
          Kind.AMBIGUOUS,
          file,
          0,
          "",
          "there is no sheet " + Names.quote(wanted) + "; the workbook has " + Names.list(names),
          clauses(sheets));
    }
    List<Sheet> candidates = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheets.size() > 1
          && sheet.getVisibility() == SheetVisibility.VISIBLE
          && hasData(sheet, sheets)) {
        candidates.add(sheet);
      }
    }
    if (candidates.size() > 1) {
      throw DataException.ambiguous(
          file, 0, "", "several sheets hold numbers", clauses(candidates));
    }
    if (candidates.isEmpty() && sheets.size() > 1) {
      throw DataException.ambiguous(
          file, 0, "", "no visible sheet holds rows of numbers", clauses(sheets));
    }
    return candidates.isEmpty() ? sheets.get(0) : candidates.get(0);
  }

  private static List<String> clauses(List<Sheet> sheets) {
    return sheets.stream().limit(20).map(sheet -> "sheet \"" + sheet.getName() + '"').toList();
  }

  private static boolean hasData(Sheet sheet, List<Sheet> sheets) throws IOException {
    try (Grid grid = open(sheet, sheets)) {
      List<Row> head = Grid.head(grid.rows(), 0);
      return head.stream().filter(new Profile(head, true)::isClean).limit(2).count() == 2;
    }
  }

  private static Grid open(Sheet sheet, List<Sheet> sheets) throws IOException {
    Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream();
    return new Grid(
        new SheetRows(stream.iterator()),
        stream::close,
        Grid.Separator.SHEET,
        "sheet " + Names.quote(sheet.getName()),
        sheets.stream().map(Sheet::getName).toList());
  }

  /** Puts a blank row where the sheet leaves rows out. */
  private static final class SheetRows implements Iterator<Row> {
    private final Iterator<org.dhatim.fastexcel.reader.Row> stored;
    private @Nullable Row held;
    private int number;

    SheetRows(Iterator<org.dhatim.fastexcel.reader.Row> stored) {
      this.stored = stored;
    }

    @Override
    public boolean hasNext() {
      return held != null || stored.hasNext();
    }

    @Override
    public Row next() {
      Row row = held == null ? convert(stored.next()) : held;
      held = held == null && row.number() > number + 1 ? row : null;
      number = held == null ? row.number() : number + 1;
      return held == null ? row : new Row(number, List.of());
    }

    private Row convert(org.dhatim.fastexcel.reader.Row row) {
      List<String> cells = new ArrayList<>();
      for (int c = 0; c < row.getCellCount(); c++) {
        cells.add(text(row.getCell(c)));
      }
      // Rows without a stored number are numbered from 0 by the library.
      Row all = new Row(Math.max(row.getRowNum(), number + 1), cells);
      return new Row(all.number(), cells.subList(0, all.filled()));
    }
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal stored) {
      // Excel stores a typed 0.1 as 0.10000000000000001.
      double value = stored.doubleValue();
      return Double.isFinite(value)
          ? ShortestDecimal.cell(ShortestDecimal.of(value))
          : stored.toString();
    }
    String raw = cell.getRawValue() == null ? "" : cell.getRawValue().strip();
    return raw.isEmpty() && cell.getType() == CellType.FORMULA && cell.getRawValue() == null
        ? "=" + cell.getFormula()
        : raw;
  }
}
