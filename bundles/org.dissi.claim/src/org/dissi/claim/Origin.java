package org.dissi.claim;

import java.util.List;

/**
 * How samples were made of a log. No check reads it.
 *
 * @param averaged how many rows each value is the mean of
 * @param jumps the samples, by the user's numbers, that reach across a jump in the log's time
 */
public record Origin(int averaged, List<Integer> jumps) {
  public static final Origin UNKNOWN = new Origin(1, List.of());

  public Origin {
    jumps = List.copyOf(jumps);
  }
}
