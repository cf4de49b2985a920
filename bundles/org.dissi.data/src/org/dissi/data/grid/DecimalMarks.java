package org.dissi.data.grid;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dissi.data.cell.CellKind;
import org.dissi.data.cell.Cells;
import org.dissi.data.cell.Names;
import org.dissi.data.table.DataException;
import org.jspecify.annotations.Nullable;

/**
 * Decides between decimal points and commas from all the cells of a file. A mark is read as
 * separating thousands only on proof, since a wrong guess is off by a factor of 1000.
 *
 * @param semicolons whether the delimiter hints at a locale where 1.234 may be 1234
 * @param grouped whether some cell, such as 1,234.5, proves that thousands are separated
 */
record DecimalMarks(
    Path file, List<Cells> columns, @Nullable String chosen, boolean semicolons, boolean grouped) {

  void settle(Cells cells, String label, IntUnaryOperator fileRows) throws DataException {
    if (chosen != null) {
      cells.settle(chosen.equals(",") ? CellKind.COMMA : CellKind.POINT);
      return;
    }
    long points = cells.count(CellKind.POINT);
    long commas = cells.count(CellKind.COMMA);
    if (points + commas == 0) {
      points = total(CellKind.POINT);
      commas = total(CellKind.COMMA);
    }
    boolean comma = commas > points;
    boolean proof = grouped && Math.min(points, commas) == 0;
    boolean pointsClear = comma ? proof : points > 0 || !semicolons;
    boolean commasClear = comma || proof;
    if (!pointsClear) {
      refuse(cells, CellKind.POINT_OR_GROUP, label, fileRows);
    }
    if (!commasClear) {
      refuse(cells, CellKind.COMMA_OR_GROUP, label, fileRows);
    }
    cells.settle(comma ? CellKind.COMMA : CellKind.POINT);
  }

  private long total(CellKind kind) {
    return columns.stream().mapToLong(cells -> cells.count(kind)).sum();
  }

  private void refuse(Cells cells, CellKind unclear, String label, IntUnaryOperator fileRows)
      throws DataException {
    if (cells.count(unclear) == 0) {
      return;
    }
    int row =
        IntStream.range(0, cells.size())
            .filter(i -> cells.kind(i) == unclear)
            .findFirst()
            .orElseThrow();
    throw DataException.ambiguous(
        file,
        fileRows.applyAsInt(row),
        label,
        "the mark in " + Names.quote(cells.text(row)) + " may be decimal or separate thousands",
        List.of("decimal \",\"", "decimal \".\""));
  }
}
