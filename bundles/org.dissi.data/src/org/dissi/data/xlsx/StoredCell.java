package org.dissi.data.xlsx;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import org.dissi.data.cell.ShortestDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A cell as the sheet stores it.
 *
 * @param value null if none is stored
 * @param formula null if there is none; empty if it is shared with another cell
 * @param range the cells that an array formula fills, as "A2:A9"; otherwise empty
 */
record StoredCell(
    String type, int style, @Nullable String value, @Nullable String formula, String range) {
  private static final double DAY_SECONDS = 86_400;

  /** Reads the element c, at whose start the part stands. */
  static StoredCell read(Part xml) throws IOException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = null;
    String formula = null;
    String range = "";
    while (xml.nextWithin("c")) {
      if (xml.is("v")) {
        value = xml.text().strip();
      } else if (xml.is("is")) {
        value = xml.richText();
      } else if (xml.is("f")) {
        range = xml.attribute("t").equals("array") ? xml.attribute("ref") : "";
        formula = xml.text().strip();
      }
    }
    return new StoredCell(
        type, style.isEmpty() ? 0 : Integer.parseInt(style), value, formula, range);
  }

  /** Only a formula that gives text can have an empty result. */
  boolean hasValue() {
    return value != null && (!value.isEmpty() || type.equals("str") || type.equals("inlineStr"));
  }

  /** Whether it holds what libraries store in place of a formula's result. */
  boolean isZero() {
    return value != null && !type.equals("s") && value.matches("0(\\.0*)?");
  }

  boolean isDate(Book book) {
    return hasValue() && (type.equals("d") || (isNumber() && book.dateStyles().get(style)));
  }

  private boolean isNumber() {
    return type.isEmpty() || type.equals("n");
  }

  String text(Book book) {
    if (value == null || value.isEmpty()) {
      return "";
    }
    return switch (type) {
      case "s" -> book.strings().get(Integer.parseInt(value)).strip();
      case "str" -> Part.unescape(value).strip();
      case "b" -> value.equals("true") ? "1" : value.equals("false") ? "0" : value;
      case "d" -> serial(value, book.epoch());
      default -> isNumber() ? number(value) : value.strip();
    };
  }

  /** Excel stores a typed 0.1 as 0.10000000000000001. */
  private static String number(String stored) {
    try {
      // Java would also take "1d" and "0x1p3".
      boolean plain = stored.chars().allMatch(c -> "0123456789+-.eE".indexOf(c) >= 0);
      double value = plain ? Double.parseDouble(stored) : Double.NaN;
      return Double.isFinite(value) ? cell(value) : stored;
    } catch (NumberFormatException e) {
      return stored;
    }
  }

  /** An ISO date, time or duration as the number that other workbooks store for it. */
  private static String serial(String iso, LocalDate epoch) {
    try {
      Duration since;
      if (iso.startsWith("P")) {
        since = Duration.parse(iso);
      } else if (iso.indexOf(':') == 2 || iso.startsWith("T")) {
        since =
            Duration.between(
                LocalTime.MIDNIGHT,
                LocalTime.parse(iso.replace("T", ""), DateTimeFormatter.ISO_TIME));
      } else {
        String full = iso.contains("T") ? iso : iso + "T00:00";
        since =
            Duration.between(
                epoch.atStartOfDay(), LocalDateTime.parse(full, DateTimeFormatter.ISO_DATE_TIME));
      }
      return cell((double) since.toMillis() / (1000 * DAY_SECONDS));
    } catch (DateTimeException | ArithmeticException e) {
      return iso;
    }
  }

  private static String cell(double value) {
    return ShortestDecimal.cell(ShortestDecimal.of(value));
  }
}
