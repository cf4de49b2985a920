package org.dissi.dsl.syntax;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns offsets into lines and columns, all counted from 0. Any line end counts. */
public final class Lines {
  private final int[] starts;
  private final int length;

  public Lines(String text) {
    length = text.length();
    starts =
        IntStream.rangeClosed(0, length)
            .filter(
                i ->
                    i == 0
                        || text.charAt(i - 1) == '\n'
                        || (text.charAt(i - 1) == '\r' && !text.startsWith("\n", i)))
            .toArray();
  }

  public int line(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : -found - 2;
  }

  public int column(int offset) {
    return offset - starts[line(offset)];
  }

  /** Where a line begins; the end of the text for a line past the last. */
  public int start(int line) {
    return line < starts.length ? starts[Math.max(line, 0)] : length;
  }
}
