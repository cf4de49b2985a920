package org.dissi.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.dissi.data.TableHeader.Place;

/** The contents of a data file. It is immutable, and safe to share between threads. */
public final class Table {
  /** Gives a signal's cells when they are first wanted. */
  interface Signals {
    Cells get(Place place) throws DataException;
  }

  private final TableHeader header;
  private final Signals signals;
  private final IntUnaryOperator fileRows;
  private final List<String> warnings;
  private final Map<Place, Column> columns = new HashMap<>();

  Table(TableHeader header, Signals signals, IntUnaryOperator fileRows, List<String> warnings) {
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
      column = new Column(header.file(), header.label(place), signals.get(place), fileRows);
      columns.put(place, column);
    }
    return column;
  }

  /** What was passed over while reading and may matter to a trajectory, such as blank rows. */
  public List<String> warnings() {
    return warnings;
  }

  /** Where the time column, if there is one, leaves its usual step. */
  public List<TimeJump> timeJumps() {
    return List.of();
  }
}
