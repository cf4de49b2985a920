package org.dissi.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints Markdown tables, a row as soon as it is measured. */
final class Table {
  private Table() {}

  static void header(String... titles) {
    System.out.println();
    row(titles);
    System.out.println("|---".repeat(titles.length) + "|");
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static String seconds(double seconds) {
    return seconds < 0.1
        ? rounded(1000 * seconds, 2) + " ms"
        : rounded(seconds, seconds < 1 ? 2 : 3) + " s";
  }

  static String ratio(double ratio) {
    return rounded(ratio, ratio < 100 ? 2 : 3) + "×";
  }

  private static String rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).toPlainString();
  }
}
