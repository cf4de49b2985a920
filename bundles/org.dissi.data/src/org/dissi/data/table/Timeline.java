package org.dissi.data.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dissi.algebra.Rationals;
import org.dissi.data.table.TimeColumn.Rank;
import org.jspecify.annotations.Nullable;

/** What a table's time column, if it has one, says about the order and the spacing of its rows. */
public final class Timeline {
  private static final int MAX_JUMPS = 100;

  // Under half a step, so that one lost sample shows while jitter and rounding do not.
  private static final double TOLERANCE = 0.45;

  /** A signal may drift one way too, but hardly at a rate this constant. */
  private static final double SIGNAL_TOLERANCE = 1e-3;

  /** The share of steps that make a rule; the rest may be restarts and faults. */
  private static final double MOST = 0.8;

  /**
   * A column that moves one way at an even pace.
   *
   * @param usual the median step, negative if time falls
   * @param sharp whether no step is so short that two such could pass for one
   */
  private record Ruler(TimeColumn column, double usual, boolean sharp) {
    boolean isUsual(double step) {
      return Math.abs(step / usual - 1) <= TOLERANCE;
    }
  }

  private final Table table;
  private final @Nullable TimeColumn compass;
  private final int direction;
  private final @Nullable Ruler ruler;

  Timeline(Table table, List<TimeColumn> columns) {
    this.table = table;
    compass = columns.stream().filter(column -> direction(column) != 0).findFirst().orElse(null);
    direction = compass == null ? 0 : direction(compass);
    Ruler first = null;
    for (int i = 0; first == null && i < columns.size(); i++) {
      first = ruler(columns.get(i));
    }
    ruler = first;
  }

  /** 1 if the column mostly rises, -1 if it mostly falls, otherwise 0. */
  private static int direction(TimeColumn column) {
    double[] times = Arrays.stream(column.times()).filter(Double::isFinite).toArray();
    // Coarse stamps repeat, which says nothing.
    double[] moves =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .filter(step -> step != 0)
            .sorted()
            .toArray();
    if (moves.length == 0) {
      return 0;
    }
    double median = moves[moves.length / 2];
    if (column.rank().compareTo(Rank.LOOSE) >= 0) {
      double slack = column.rank() == Rank.SIGNAL ? SIGNAL_TOLERANCE : TOLERANCE;
      long even = Arrays.stream(moves).filter(step -> Math.abs(step / median - 1) <= slack).count();
      return even > 1 && even >= MOST * (times.length - 1) ? (int) Math.signum(median) : 0;
    }
    // Two steps in three, as in two runs of two rows each.
    long along = Arrays.stream(moves).filter(step -> (step > 0) == (median > 0)).count();
    return 3 * along >= 2L * moves.length ? (int) Math.signum(median) : 0;
  }

  private @Nullable Ruler ruler(TimeColumn column) {
    int sign = direction(column);
    double[] steps = forwardSteps(column, sign, false);
    if (steps.length == 0) {
      // With a gap after every row, only the steps across the gaps can be compared.
      steps = forwardSteps(column, sign, true);
      steps = steps.length > 1 ? steps : new double[0];
    }
    if (steps.length == 0 || steps[steps.length - (int) Math.ceil(MOST * steps.length)] <= 0) {
      return null;
    }
    double usual = steps[(steps.length - 1) / 2];
    boolean sharp =
        Arrays.stream(steps).noneMatch(step -> step >= 0 && step < (1 - TOLERANCE) * usual);
    return new Ruler(column, sign * usual, sharp);
  }

  private double[] forwardSteps(TimeColumn column, int sign, boolean acrossGaps) {
    return IntStream.range(1, column.times().length)
        .filter(row -> acrossGaps || !table.hasGapAbove(row))
        .mapToDouble(row -> sign * column.step(row - 1, row))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /**
   * Refuses an order of rows that the time column contradicts.
   *
   * @param reversed whether the user says that the newest row comes first
   */
  public void requireOrder(boolean reversed) throws DataException {
    if (compass == null) {
      return;
    }
    TableHeader header = table.header();
    String label = header.label(compass.place());
    if (direction < 0 && !reversed) {
      throw DataException.ambiguous(
          header.file(),
          0,
          label,
          "time falls from row to row, so the newest row seems to come first",
          List.of("reversed"));
    }
    // Row numbers rise in a reversed export too.
    if (direction > 0 && reversed && compass.rank().compareTo(Rank.COUNTER) < 0) {
      throw new DataException(
          DataException.Kind.AMBIGUOUS,
          header.file(),
          0,
          label,
          "time rises from row to row, so the oldest row comes first. Remove reversed",
          List.of());
    }
  }

  /** Whether the time column shows that no step is missing between two rows. */
  public boolean areOneStepApart(int row, int other) {
    return ruler != null
        && ruler.sharp
        && ruler.isUsual(ruler.column.step(Math.min(row, other), Math.max(row, other)));
  }

  /** The usual time from row to row; NaN unless a column is surely the time. */
  public double period() {
    return ruler == null || ruler.column.rank().compareTo(Rank.COUNTER) >= 0
        ? Double.NaN
        : Math.abs(ruler.usual);
  }

  /** Of the {@link #period}; empty if the file gives none. */
  public String unit() {
    return ruler == null ? "" : ruler.column.unit();
  }

  /** The first hundred places where time leaves its usual step between adjacent rows. */
  public List<TimeJump> jumps() {
    if (ruler == null) {
      return List.of();
    }
    TimeColumn column = ruler.column;
    List<TimeJump> jumps = new ArrayList<>();
    for (int row = 1; row < column.times().length && jumps.size() < MAX_JUMPS; row++) {
      double step = column.step(row - 1, row);
      if (Double.isFinite(step) && !ruler.isUsual(step) && !table.hasGapAbove(row)) {
        String message =
            "%s, row %s, column %s: time steps by %s where it usually steps by %s"
                .formatted(
                    table.header().file().getFileName(),
                    table.fileRow(row),
                    table.header().label(column.place()),
                    text(step, column),
                    text(ruler.usual, column));
        jumps.add(new TimeJump(row, table.fileRow(row), message));
      }
    }
    return List.copyOf(jumps);
  }

  private static String text(double value, TimeColumn column) {
    return (Rationals.format(Rationals.round(value, 4)) + " " + column.unit()).strip();
  }
}
