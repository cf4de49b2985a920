package org.dissi.data.grid;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dissi.data.cell.DataLimits;

/**
 * A date, a clock time or both, in seconds. A part that is absent or impossible is NaN.
 *
 * @param dayFirst the date, with 01/02 read as 1 February
 * @param monthFirst the date, with 01/02 read as 2 January
 */
record Stamp(double dayFirst, double monthFirst, double clock) {
  static final double HOUR = 3600;
  static final double DAY = 24 * HOUR;

  private static final Stamp NONE = new Stamp(Double.NaN, Double.NaN, Double.NaN);
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(?<!\\d)(\\d{1,4}):(\\d\\d)(?::(\\d\\d)(?:[.,:](\\d+))?|[.,](\\d+))?"
              + " ?(?:([ap])\\.?m\\.?)? ?(?:([-+])(\\d\\d):?(\\d\\d)?$)?");
  private static final Pattern DATE =
      Pattern.compile(
          "(?<![\\p{L}\\d])(\\d{1,4}|\\p{L}{3,9})[-./ ]+(\\d\\d?|\\p{L}{3,9})[-./, ]+(\\d{1,4})(?!\\d)");
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  /**
   * @param dates gives what {@link #date} does, perhaps from memory
   */
  static Stamp of(String text, Function<String, Stamp> dates) {
    if (text.isEmpty() || text.length() > DataLimits.NUMBER_CHARACTERS) {
      return NONE;
    }
    int colon = text.indexOf(':');
    Matcher time = CLOCK.matcher(text).useTransparentBounds(true);
    boolean timed = colon > 0 && time.region(Math.max(0, colon - 4), text.length()).find();
    double clock = timed ? seconds(time) : Double.NaN;
    String rest = timed ? text.substring(0, time.start()) + text.substring(time.end()) : text;
    Stamp day = dates.apply(rest);
    return new Stamp(day.dayFirst, day.monthFirst, clock);
  }

  /** The date in a text that has no clock time. */
  static Stamp date(String text) {
    Matcher date = DATE.matcher(WEEKDAY.matcher(text).replaceFirst(""));
    if (!date.find()) {
      return NONE;
    }
    String first = date.group(1);
    String second = date.group(2);
    String third = date.group(3);
    if (first.matches("\\d{4}")) {
      double day = day(first, second, third);
      return new Stamp(day, day, Double.NaN);
    }
    return new Stamp(day(third, second, first), day(third, first, second), Double.NaN);
  }

  boolean hasDate() {
    return !Double.isNaN(dayFirst) || !Double.isNaN(monthFirst);
  }

  boolean hasClock() {
    return !Double.isNaN(clock);
  }

  private static double seconds(Matcher time) {
    int lead = Integer.parseInt(time.group(1));
    int next = Integer.parseInt(time.group(2));
    if (time.group(5) != null) { // Minutes and seconds, as in 12:30.5.
      return 60.0 * lead + next + Double.parseDouble("0." + time.group(5));
    }
    String half = time.group(6);
    int hours = half == null ? lead : lead % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    double seconds = HOUR * hours + 60.0 * next + whole(time, 3);
    seconds += time.group(4) == null ? 0 : Double.parseDouble("0." + time.group(4));
    double zone = HOUR * whole(time, 8) + 60.0 * whole(time, 9);
    return "-".equals(time.group(7)) ? seconds + zone : seconds - zone;
  }

  private static int whole(Matcher time, int group) {
    return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
  }

  private static double day(String year, String month, String day) {
    if (!Character.isDigit(day.charAt(0))) {
      return Double.NaN;
    }
    int number =
        Character.isDigit(month.charAt(0))
            ? Integer.parseInt(month)
            : 1 + MONTHS.indexOf(month.substring(0, 3).toLowerCase(Locale.ROOT));
    // A year of two digits lies between 1970 and 2069.
    int full = Integer.parseInt(year);
    full = year.length() > 2 ? full : 1970 + (full + 30) % 100;
    try {
      return DAY * (double) LocalDate.of(full, number, Integer.parseInt(day)).toEpochDay();
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }
}
