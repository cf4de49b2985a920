package org.dissi.data.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dissi.algebra.Rationals;
import org.dissi.data.cell.DataLimits;
import org.dissi.data.cell.Names;
import org.dissi.data.table.TableHeader.Place;

/** Finds a column of times or sample numbers, and the places where it leaves its usual step. */
public final class TimeColumn {
  private static final int MAX_JUMPS = 100;

  // Under half a step, so that one lost sample shows while jitter and rounding do not.
  private static final double TOLERANCE = 0.45;
  private static final double HALF_DAY = 43_200;

  private static final Pattern NAME =
      Pattern.compile(
          "(t|time|elapsed|timestamp)([ _].*)?|date[ _/]?time|date|tout|zeit|temps|tiempo|sec(ond)?s?"
              + "|millis|k|step|sample|index");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d{4})-(\\d\\d)-(\\d\\d)[T ])?(?<!\\d)(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?");

  private TimeColumn() {}

  public static boolean isTimeName(String name) {
    // A capital T or K is a temperature or a gain.
    return NAME.matcher(Names.bare(name)).matches() && !name.matches("[TK](\\P{L}.*)?");
  }

  /** The seconds in a time stamp, or NaN. Only an ISO date counts, since 01/02 is ambiguous. */
  public static double seconds(String text) {
    Matcher m = CLOCK.matcher(text);
    if (text.length() > DataLimits.NUMBER_CHARACTERS || !m.find()) {
      return Double.NaN;
    }
    double seconds = 3600.0 * Integer.parseInt(m.group(4)) + 60.0 * Integer.parseInt(m.group(5));
    seconds += m.group(6) == null ? 0 : Double.parseDouble(m.group(6).replace(',', '.'));
    if (m.group(1) == null) {
      return seconds;
    }
    try {
      LocalDate date =
          LocalDate.of(
              Integer.parseInt(m.group(1)),
              Integer.parseInt(m.group(2)),
              Integer.parseInt(m.group(3)));
      return seconds + 2 * HALF_DAY * (double) date.toEpochDay();
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  static List<TimeJump> jumps(Table table, Table.Signals signals, IntUnaryOperator fileRows) {
    TableHeader header = table.header();
    int position = 1;
    for (int v = 0; v < header.variables().size(); v++) {
      Variable variable = header.variables().get(v);
      if (variable.signals() == 1 && isTimeName(variable.name().replaceFirst("^\\w+\\.", ""))) {
        double[] clock = signals.clock(v);
        double[] steps = clock.length > 0 ? clockSteps(clock) : steps(numbers(table, position));
        double[] known = Arrays.stream(steps).filter(Double::isFinite).sorted().toArray();
        if (known.length > 1 && known[known.length / 5] > 0) {
          String unit = clock.length > 0 ? " s" : "";
          return jumps(header, v, steps, known[(known.length - 1) / 2], unit, fileRows);
        }
      }
      position += variable.signals();
    }
    return List.of();
  }

  private static List<TimeJump> jumps(
      TableHeader header,
      int variable,
      double[] steps,
      double usual,
      String unit,
      IntUnaryOperator fileRows) {
    List<TimeJump> jumps = new ArrayList<>();
    for (int i = 0; i < steps.length && jumps.size() < MAX_JUMPS; i++) {
      if (Double.isFinite(steps[i]) && Math.abs(steps[i] - usual) > TOLERANCE * usual) {
        int fileRow = fileRows.applyAsInt(i + 1);
        String message =
            header.file().getFileName()
                + ", row "
                + fileRow
                + ", column "
                + header.label(new Place(variable, 0))
                + ": time steps by "
                + text(steps[i])
                + unit
                + " where it usually steps by "
                + text(usual)
                + unit;
        jumps.add(new TimeJump(i + 1, fileRow, message));
      }
    }
    return List.copyOf(jumps);
  }

  private static double[] numbers(Table table, int position) {
    try {
      Column column = table.column(ColumnRef.at(position));
      double[] values = column.values().toDoubles();
      column.invalid().stream().forEach(row -> values[row] = Double.NaN);
      return values;
    } catch (DataException e) {
      return new double[0]; // A column that nothing uses must not stop the reading.
    }
  }

  private static double[] steps(double[] times) {
    return IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).toArray();
  }

  /** Clocks wrap at midnight, and 12-hour clocks at one o'clock too. */
  private static double[] clockSteps(double[] times) {
    return Arrays.stream(steps(times))
        .map(step -> step < -HALF_DAY / 2 ? step - HALF_DAY * Math.floor(step / HALF_DAY) : step)
        .toArray();
  }

  private static String text(double value) {
    return Rationals.format(Rationals.round(value, 4));
  }
}
