package org.dissi.dsl.ide.edit;

/** How a text is laid out, for the lines that are added to it. */
public final class Layout {
  static final String INDENT = "    ";

  private Layout() {}

  /** The text's first line end. */
  static String lineEnd(String text) {
    int at = text.indexOf('\r');
    int feed = text.indexOf('\n');
    return at < 0 || (feed >= 0 && feed < at) ? "\n" : feed == at + 1 ? "\r\n" : "\r";
  }

  /** A line end, and the indentation of the line that holds the offset. */
  public static String nextLine(String text, int offset) {
    int start =
        Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
    int end = start;
    while (end < offset && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
      end++;
    }
    return lineEnd(text) + text.substring(start, end);
  }
}
