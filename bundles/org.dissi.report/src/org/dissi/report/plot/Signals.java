package org.dissi.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dissi.report.plot.Axis.Scale;
import org.dissi.report.plot.Series.Style;

/** Plots signals over time. Signals share a plot unless one would flatten another. */
record Signals(String xLabel, int first, Style style) {
  private static final int MOST_IN_A_PLOT = 4;
  private static final int MOST_SIGNALS = 12;
  private static final double MOST_FLATTENING = 12;

  List<Plot> plots(String title, String caption, List<String> names, IntFunction<double[]> values) {
    List<List<Series>> groups = new ArrayList<>();
    String note =
        names.size() > MOST_SIGNALS
            ? " Only the first " + MOST_SIGNALS + " of " + names.size() + " signals are drawn."
            : "";
    int length = 0;
    for (int i = 0; i < Math.min(names.size(), MOST_SIGNALS); i++) {
      double[] signal = values.apply(i);
      length = signal.length;
      Style drawn = style == Style.LINE && length <= 40 ? Style.MARKED : style;
      Series series = Thinning.series(names.get(i), drawn, Ink.series(i), first, signal);
      if (groups.isEmpty() || !fits(groups.get(groups.size() - 1), series)) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(series);
    }
    String full = caption + Thinning.note(length) + note;
    return groups.stream()
        .map(
            group ->
                Plot.fitted(
                    groups.size() > 1 ? title + " (" + labels(group) + ")" : title,
                    full,
                    xLabel,
                    Scale.COUNT,
                    "",
                    group))
        .toList();
  }

  private static String labels(List<Series> group) {
    return group.stream().map(Series::label).collect(Collectors.joining(", "));
  }

  private static boolean fits(List<Series> group, Series next) {
    List<Series> all = Stream.concat(group.stream(), Stream.of(next)).toList();
    return all.size() <= MOST_IN_A_PLOT
        && all.stream()
            .mapToDouble(one -> span(List.of(one)))
            .allMatch(own -> own == 0 || MOST_FLATTENING * own >= span(all));
  }

  private static double span(List<Series> series) {
    DoubleSummaryStatistics range =
        series.stream()
            .flatMapToDouble(s -> Arrays.stream(s.y()))
            .filter(Double::isFinite)
            .summaryStatistics();
    return range.getCount() == 0 ? 0 : range.getMax() - range.getMin();
  }
}
