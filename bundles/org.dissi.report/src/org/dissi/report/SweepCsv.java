package org.dissi.report;

import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Rationals;
import org.dissi.verify.sweep.Sweep;
import org.jspecify.annotations.Nullable;

/** A sweep as CSV. No cell holds users' text, so none needs quotes. */
public final class SweepCsv {
  private SweepCsv() {}

  public static String of(Sweep sweep, List<Sweep.Point> points) {
    StringBuilder csv = new StringBuilder(header(sweep)).append('\n');
    points.forEach(point -> csv.append(row(point)).append('\n'));
    return csv.toString();
  }

  public static String header(Sweep sweep) {
    return sweep.parameter().word() + ",method,verdict,bound,attained,seconds";
  }

  public static String row(Sweep.Point point) {
    return String.join(
        ",",
        cell(point.value()),
        point.method(),
        point.verdict().word(),
        cell(point.bound()),
        cell(point.attained()),
        String.format(Locale.ROOT, "%.2f", point.seconds()));
  }

  private static String cell(@Nullable BigFraction value) {
    return value == null ? "" : Rationals.format(value);
  }
}
