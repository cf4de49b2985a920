package org.dissi.data.table;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.dissi.data.cell.Cells;
import org.dissi.data.table.TableHeader.Place;
import org.jspecify.annotations.Nullable;

/** The contents of a data file. It is immutable, and safe to share between threads. */
public final class Table {
  /** Gives a signal's cells when they are first wanted. */
  public interface Signals {
    Cells get(Place place) throws DataException, IOException;

    /** At least so many rows, if there are, with the decimal mark left open. */
    Cells head(Place place, int rows) throws DataException, IOException;

    /** Seconds for a column of time stamps, NaN in other rows; empty for any other column. */
    default double[] clock(int variable) {
      return new double[0];
    }
  }

  private final TableHeader header;
  private final Signals signals;
  private final IntUnaryOperator fileRows;
  private final List<String> warnings;
  private final Map<Place, Column> columns = new HashMap<>();
  private @Nullable List<TimeJump> timeJumps;

  public Table(
      TableHeader header, Signals signals, IntUnaryOperator fileRows, List<String> warnings) {
    this.header = header;
    this.signals = signals;
    this.fileRows = fileRows;
    this.warnings = List.copyOf(warnings);
  }

  /** Here every variable knows its length. */
  public TableHeader header() {
    return header;
  }

  public synchronized Column column(ColumnRef reference) throws DataException {
    Place place = header.locate(reference);
    Column column = columns.get(place);
    if (column == null) {
      column =
          Guard.run(
              header.file(),
              () -> new Column(header.file(), header.label(place), signals.get(place), fileRows));
      columns.put(place, column);
    }
    return column;
  }

  /** What was passed over while reading and may matter to a trajectory, such as blank rows. */
  public List<String> warnings() {
    return warnings;
  }

  /** The first hundred places where the time column, if there is one, leaves its usual step. */
  public synchronized List<TimeJump> timeJumps() {
    if (timeJumps == null) {
      timeJumps = TimeColumn.jumps(this, signals, fileRows);
    }
    return timeJumps;
  }

  /** The first rows of every signal as text, whether or not they are valid. */
  public Preview preview(int rows) throws DataException {
    return Guard.run(header.file(), () -> Preview.of(header, signals, rows));
  }
}
