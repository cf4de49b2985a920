package org.dissi.data.mat;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.function.IntFunction;
import org.dissi.data.cell.Cells;
import org.dissi.data.cell.DataLimits;
import org.dissi.data.cell.Names;
import org.dissi.data.cell.NumberScanner;
import org.dissi.data.cell.ShortestDecimal;
import org.dissi.data.table.Variable;

/** A real, two-dimensional array of a MAT file, whose values are loaded on demand. */
record MatArray(String name, int rows, int columns, Loader loader) {
  interface Loader {
    /** Each element as a cell's text, by its index in column-major order. */
    IntFunction<String> load() throws IOException;
  }

  /** Time runs along the longer side, and down the columns of a square matrix. */
  Variable variable() {
    return new Variable(name, "", Math.min(rows, columns), Math.max(rows, columns));
  }

  IntFunction<String> elements() throws IOException {
    DataLimits.require(rows * (long) columns, DataLimits.CELLS, "cells in " + Names.quote(name));
    return loader.load();
  }

  Cells signal(int signal, int maxRows) throws IOException {
    IntFunction<String> elements = elements();
    NumberScanner scanner = new NumberScanner();
    Cells cells = new Cells();
    for (int t = 0; t < Math.min(maxRows, Math.max(rows, columns)); t++) {
      cells.add(elements.apply(rows >= columns ? signal * rows + t : t * rows + signal), scanner);
    }
    return cells;
  }

  static String text(double value, boolean single) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal decimal =
        single ? ShortestDecimal.ofSingle((float) value) : ShortestDecimal.of(value);
    return ShortestDecimal.cell(decimal);
  }
}
