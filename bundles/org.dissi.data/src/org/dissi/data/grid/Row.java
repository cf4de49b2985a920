package org.dissi.data.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One line of text or one row of a sheet.
 *
 * @param number counted from 1
 * @param cells without padding
 */
public record Row(int number, List<String> cells) {
  private static final Pattern MARKER = Pattern.compile("^(#+|%+|//+|```)\\s*");

  /** What spreadsheets, in any language, and statistics programs write for a missing value. */
  static final Pattern MISSING =
      Pattern.compile(
          "(?iu)n/?a|null|none|-+|\\?|#{3,}|#(\\p{L}{1,2}/\\p{L}{1,2}|[¡¿]?[\\p{L}/0_.]+[!?]"
              + "|nv|yok|hiányzik|není_k_dispozici|nedostupný)");

  private static final Pattern RULE = Pattern.compile("[-=_*~+]{3,}");

  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last that holds anything. */
  public int filled() {
    int width = cells.size();
    // Unlike strip, trim also drops the Ctrl-Z and zero bytes that end some logs.
    while (width > 0 && cells.get(width - 1).trim().isEmpty()) {
      width--;
    }
    return width;
  }

  boolean isBlank() {
    return filled() == 0;
  }

  /** A line drawn across the table. Dashes in several cells may be missing values instead. */
  boolean isRule() {
    return filled() == 1 && RULE.matcher(cell(0)).matches();
  }

  /** The cells up to the last that holds anything, as they are when files are joined end to end. */
  List<String> text() {
    return cells.subList(0, filled()).stream().map(cell -> cell.replace("\ufeff", "")).toList();
  }

  boolean isComment() {
    String first = cell(0);
    return !first.isEmpty()
        && "#%/`".indexOf(first.charAt(0)) >= 0
        && MARKER.matcher(first).find()
        && (first.endsWith("#")
            ? filled() < 2 || first.length() < 3
            : !MISSING.matcher(first).matches());
  }

  /** The row without its comment marker, for a header such as {@code # x y u}. */
  Row uncommented(boolean blankSeparated) {
    if (!isComment()) {
      return this;
    }
    List<String> rest = new ArrayList<>(cells);
    rest.set(0, MARKER.matcher(cell(0)).replaceFirst(""));
    return new Row(
        number, blankSeparated && rest.get(0).isEmpty() ? rest.subList(1, rest.size()) : rest);
  }
}
