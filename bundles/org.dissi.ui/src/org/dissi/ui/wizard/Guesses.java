package org.dissi.ui.wizard;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.dissi.data.table.ColumnRef;
import org.dissi.data.table.Preview;
import org.dissi.dsl.syntax.Lexemes;
import org.dissi.ui.wizard.Signal.Role;

/** A first role and name for each column, from its heading. */
final class Guesses {
  private static final int MOST_STATES = 4;
  private static final Pattern UNUSED =
      Pattern.compile("(?i)(t|k|n|i|index|step|sample|row|date|time(stamp)?)(_.*)?|.*_next");
  private static final Pattern INPUT =
      Pattern.compile(
          "(?i)u_?\\d*|(.*_)?(in|input|cmd|command|pump|heater|valve|voltage|force|torque)\\d*(_.*)?");

  private Guesses() {}

  static List<Signal> signals(Preview preview) {
    List<Signal> signals = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    int states = 0;
    for (ColumnRef column : preview.columns()) {
      String heading = heading(column);
      Role role = Role.UNUSED;
      if (!UNUSED.matcher(heading).matches() && hasDigit(preview, signals.size())) {
        if (INPUT.matcher(heading).matches()) {
          role = Role.INPUT;
        } else if (states++ < MOST_STATES) {
          role = Role.STATE;
        }
      }
      String name = Lexemes.isName(heading) ? heading : "x" + (signals.size() + 1);
      signals.add(new Signal(column, role, fresh(name, taken)));
    }
    return signals;
  }

  /** The name, or one like it that is not taken; it is taken from then on. */
  static String fresh(String name, Set<String> taken) {
    String fresh = name;
    for (int copy = 2; !taken.add(fresh); copy++) {
      fresh = name + "_" + copy;
    }
    return fresh;
  }

  /** "Upper level (m)" becomes "Upper_level". */
  static String identifier(String text) {
    return text.replaceAll("[(\\[].*?[)\\]]", "")
        .replaceAll("[^\\p{L}\\p{Nd}]+", "_")
        .replaceAll("^_|_$", "");
  }

  private static String heading(ColumnRef column) {
    String name = column.name();
    String index = column.index() == null ? "" : column.index().toString();
    return (name == null ? "x" : identifier(name)) + index;
  }

  private static boolean hasDigit(Preview preview, int column) {
    return preview.rows().stream()
        .anyMatch(row -> column < row.size() && row.get(column).matches("\\s*[-+−]?[.,]?\\d.*"));
  }
}
