package org.dissi.data.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dissi.data.cell.Names;
import org.dissi.data.table.TableHeader.Place;

/**
 * A column that may tell when each row was measured.
 *
 * @param times NaN where a row has none
 * @param unit empty if the file gives none
 */
@SuppressWarnings("ArrayRecordComponent")
record TimeColumn(Place place, Rank rank, double[] times, String unit) {
  /** How far a column is believed, most first. */
  enum Rank {
    /** Named as the time. */
    TIME,
    /** Dates or clock times under any other name. */
    STAMPS,
    /** Sample numbers, which may have been added when the file was exported. */
    COUNTER,
    /** A name such as t_out, which may be a temperature's. */
    LOOSE,
    /** A short name, such as t or k, that the specification takes as a state or an input. */
    SIGNAL,
    NONE
  }

  private static final Pattern TIME =
      Pattern.compile(
          "(time|elapsed|timestamp)([ _].*)?|t([ _](s|ms|us|sec|min|h))?|date[ _/]?time|date|datum"
              + "|tout|zeit|temps|tiempo|sec(ond)?s?|millis|x_value");
  private static final Pattern UNIT_SUFFIX =
      Pattern.compile("(?:.*[ _])?(s|ms|us|min|h|millis|sec(ond)?s?)");
  private static final Pattern COUNTER = Pattern.compile("k|step|sample|index");
  private static final Pattern LOOSE = Pattern.compile("t[ _].*");

  /** A capital T or K is a temperature or a gain, and a countdown runs the other way. */
  private static final Pattern NO_TIME =
      Pattern.compile(
          "[TK](?! ?[(\\[](s|ms|sec|min|h)[)\\]])(?i:out)?(\\P{L}.*)?|(?i).*(°|remaining|left|to[ _]go).*");

  /** The columns that go with these signals, most believed first. */
  static List<TimeColumn> beside(Table table, Table.Signals signals, List<Place> used) {
    List<Variable> variables = table.header().variables();
    List<Variable> wanted = used.stream().map(place -> variables.get(place.variable())).toList();
    int length = wanted.stream().mapToInt(Variable::length).max().orElse(0);
    List<TimeColumn> found = new ArrayList<>();
    for (int v = 0; v < variables.size(); v++) {
      Variable variable = variables.get(v);
      Place place = new Place(v, 0);
      String name = variable.name().substring(signals.container(v).length());
      Rank rank = rank(name, signals.isDated(v), used.contains(place));
      // A trajectory's inputs may be a row short, and so may its times.
      if (rank != Rank.NONE
          && variable.signals() == 1
          && Math.abs(variable.length() - length) <= 1) {
        double[] clock = signals.clock(v);
        found.add(
            clock.length > 0
                ? new TimeColumn(place, rank, clock, "s")
                : new TimeColumn(place, rank, numbers(table, place), unit(variable, name)));
      }
    }
    Comparator<TimeColumn> nearness = Comparator.comparingInt(time -> time.kinship(signals, used));
    found.removeIf(time -> time.kinship(signals, used) < 0);
    found.sort(nearness.reversed().thenComparing(TimeColumn::rank));
    return found;
  }

  /**
   * How closely the column is tied to the signals by the structs and tables around them; negative
   * if it lies in another one.
   */
  private int kinship(Table.Signals signals, List<Place> used) {
    String own = signals.container(place.variable());
    return used.stream().anyMatch(signal -> signals.container(signal.variable()).startsWith(own))
        ? own.length()
        : -1;
  }

  private static Rank rank(String name, boolean dated, boolean used) {
    String bare = Names.bare(name);
    if (NO_TIME.matcher(name).matches()) {
      return dated && name.matches("[TK]") ? Rank.STAMPS : Rank.NONE;
    }
    if (TIME.matcher(bare).matches()) {
      return used && !dated && bare.matches("t|tout") ? Rank.SIGNAL : Rank.TIME;
    }
    if (dated) {
      return Rank.STAMPS;
    }
    if (COUNTER.matcher(bare).matches()) {
      return used ? Rank.SIGNAL : Rank.COUNTER;
    }
    if (LOOSE.matcher(bare).matches()) {
      return used ? Rank.SIGNAL : Rank.LOOSE;
    }
    return Rank.NONE;
  }

  private static String unit(Variable variable, String name) {
    Matcher suffix = UNIT_SUFFIX.matcher(Names.bare(name));
    if (!variable.shownUnit().isEmpty() || !suffix.matches()) {
      return variable.shownUnit();
    }
    return suffix.group(1).equals("millis") ? "ms" : suffix.group(1).replaceFirst("^sec.*", "s");
  }

  private static double[] numbers(Table table, Place place) {
    try {
      Column column = table.column(place);
      double[] values = column.values().toDoubles();
      column.invalid().stream().forEach(row -> values[row] = Double.NaN);
      return values;
    } catch (DataException e) {
      return table.roughly(place);
    }
  }

  /** NaN if either row has no time. */
  double step(int from, int to) {
    return Math.max(from, to) < times.length ? times[to] - times[from] : Double.NaN;
  }
}
