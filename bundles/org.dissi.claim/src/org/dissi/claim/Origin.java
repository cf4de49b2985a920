package org.dissi.claim;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How samples were made of a log. No check reads it.
 *
 * @param averaged how many rows each value is the mean of
 * @param jumps the samples, by the user's numbers, that reach across a jump in the log's time
 * @param file the log's name; empty if unknown
 * @param signals one for each of the plant's variables; none if unknown
 * @param period the time from one sample to the next, if the log tells it
 */
public record Origin(
    int averaged, List<Integer> jumps, String file, List<Signal> signals, @Nullable Period period) {
  public static final Origin UNKNOWN = new Origin(1);

  /**
   * Where a signal's values come from.
   *
   * @param mapping as the language writes it, such as {@code column(2) - 4.9}
   * @param unit empty if the log gives none, or the mapping changes it
   */
  public record Signal(String mapping, String unit) {}

  /** A length of time, whose unit is empty if the log gives none. */
  public record Period(double length, String unit) {}

  public Origin {
    jumps = List.copyOf(jumps);
    signals = List.copyOf(signals);
  }

  /** With as little as evidence files keep. */
  public Origin(int averaged) {
    this(averaged, List.of(), "", List.of(), null);
  }

  /** Of one of the plant's variables; empty if unknown. */
  public String unit(int variable) {
    return variable < signals.size() ? signals.get(variable).unit() : "";
  }
}
