package org.dissi.data.cell;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a cell as sign × digits × 10^exponent, taking a lone point or comma as the decimal mark.
 * One scanner serves many cells, so that the usual cell allocates nothing.
 */
public final class NumberScanner {
  private static final int UNSIGNED_LONG_DIGITS = 19;
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[-+]?(nan|inf|infinity|∞|1\\.#(inf|ind|qnan)0*)");
  private static final Pattern GROUPED =
      Pattern.compile(
          "([-+]?[1-9]\\d{0,2}([.,'’\u00a0\u2009\u202f])\\d{3}(?:\\2\\d{3})*)((?!\\2)[.,]\\d+)?");
  private static final Pattern FORMULA = Pattern.compile("=[^=> ]");
  private static final Pattern PADDING = Pattern.compile("^[\\p{Z}\\p{Cf}]+|[\\p{Z}\\p{Cf}]+$");

  boolean negative;

  /**
   * Unsigned, because NumPy writes 19 digits by default. Unused if there are {@link #wide} ones.
   */
  long digits;

  @Nullable BigInteger wide;
  int exponent;

  /** Whether the cell had a point or comma that can only separate thousands. */
  public boolean grouped;

  /** The text has no padding of ordinary blanks. */
  public CellKind scan(String text) {
    grouped = false;
    if (text.isEmpty()) {
      return CellKind.EMPTY;
    }
    if (text.charAt(0) == '=' && FORMULA.matcher(text).lookingAt()) {
      return CellKind.UNCALCULATED;
    }
    if (text.length() > DataLimits.NUMBER_CHARACTERS) {
      boolean numeric = text.chars().allMatch(c -> "0123456789+-.,eE".indexOf(c) >= 0);
      return numeric ? CellKind.TOO_LONG : CellKind.TEXT;
    }
    CellKind kind = scanPlain(text);
    return kind == CellKind.TEXT ? scanUnusual(text) : kind;
  }

  private CellKind scanPlain(String text) {
    int end = text.length();
    negative = text.charAt(0) == '-';
    int start = negative || text.charAt(0) == '+' ? 1 : 0;
    int mark = -1;
    int significant = 0;
    long value = 0;
    int at = start;
    for (; at < end; at++) {
      char c = text.charAt(at);
      if (c >= '0' && c <= '9') {
        significant += significant > 0 || c != '0' ? 1 : 0;
        value = 10 * value + (c - '0');
      } else if ((c == '.' || c == ',') && mark < 0) {
        mark = at;
      } else {
        break;
      }
    }
    int decimals = mark < 0 ? 0 : at - mark - 1;
    boolean comma = mark >= 0 && text.charAt(mark) == ',';
    if (at - start == (mark < 0 ? 0 : 1) || (comma && decimals == 0)) {
      return CellKind.TEXT;
    }
    int power = at == end ? 0 : power(text, at);
    if (power == Integer.MIN_VALUE) {
      return CellKind.TEXT;
    }
    if (Math.abs(power) > DataLimits.EXPONENT) {
      return CellKind.OUT_OF_RANGE;
    }
    digits = value;
    exponent = power - decimals;
    wide =
        significant <= UNSIGNED_LONG_DIGITS
            ? null
            : new BigInteger(text.substring(start, at).replace(comma ? "," : ".", ""));
    if (mark < 0) {
      return CellKind.PLAIN;
    }
    if (decimals == 3
        && at == end
        && mark > start
        && mark - start <= 3
        && text.charAt(start) != '0') {
      return comma ? CellKind.COMMA_OR_GROUP : CellKind.POINT_OR_GROUP;
    }
    return comma ? CellKind.COMMA : CellKind.POINT;
  }

  /** The exponent that ends the text, with Fortran's D too, or MIN_VALUE if it is none. */
  private static int power(String text, int from) {
    int at = from + 1;
    if ("eEdD".indexOf(text.charAt(from)) < 0 || at == text.length()) {
      return Integer.MIN_VALUE;
    }
    boolean below = text.charAt(at) == '-';
    at += below || text.charAt(at) == '+' ? 1 : 0;
    if (at == text.length()) {
      return Integer.MIN_VALUE;
    }
    int power = 0;
    for (; at < text.length(); at++) {
      int digit = text.charAt(at) - '0';
      if (digit < 0 || digit > 9) {
        return Integer.MIN_VALUE;
      }
      power = Math.min(10 * power + digit, 100 * DataLimits.EXPONENT);
    }
    return below ? -power : power;
  }

  private CellKind scanUnusual(String original) {
    String text = original.chars().allMatch(c -> c < 128) ? original : toAscii(original);
    if (text.isEmpty()) {
      return CellKind.EMPTY;
    }
    if (text.indexOf(':') >= 0) {
      return CellKind.TEXT; // Spares a column of time stamps the patterns below.
    }
    if (NOT_FINITE.matcher(text).matches()) {
      return CellKind.NOT_FINITE;
    }
    CellKind plain = scanPlain(text);
    Matcher groups = GROUPED.matcher(text);
    if (plain != CellKind.TEXT || !groups.matches()) {
      return plain;
    }
    String separator = groups.group(2);
    String fraction = groups.group(3) == null ? "" : groups.group(3);
    CellKind kind = scanPlain(groups.group(1).replace(separator, "") + fraction);
    grouped = separator.equals(".") || separator.equals(",");
    if (!grouped) {
      return kind;
    }
    return separator.equals(".") ? CellKind.COMMA : CellKind.POINT;
  }

  // Not Unicode normalisation, which would turn 10² into 102.
  private static String toAscii(String text) {
    char[] chars = PADDING.matcher(text).replaceAll("").toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] == '−' || chars[i] == '–') {
        chars[i] = '-';
      } else if (chars[i] >= '！' && chars[i] <= '～') {
        chars[i] = (char) (chars[i] - '！' + '!');
      }
    }
    return new String(chars);
  }
}
