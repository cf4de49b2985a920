package org.dissi.dsl.problem;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Wording that many messages share. */
public final class Spelling {
  private static final int LONGEST = 60;

  private Spelling() {}

  /** The nearest of the names, if any is near enough to be a slip; at most three. */
  public static List<String> near(String typed, Collection<String> names) {
    int best = typed.length() > LONGEST ? -1 : Math.max(1, typed.length() / 3);
    List<String> found = new ArrayList<>();
    for (String name : names) {
      if (Math.abs(name.length() - typed.length()) > best) {
        continue;
      }
      int distance = distance(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
      if (distance < best) {
        found.clear();
        best = distance;
      }
      if (distance == best && distance < Math.max(typed.length(), name.length())) {
        found.add(name);
      }
    }
    return found.stream().distinct().limit(3).toList();
  }

  /** The number of edits, where a swap of neighbours is one. */
  private static int distance(String from, String to) {
    int[] older = new int[to.length() + 1];
    int[] last = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int[] row = new int[to.length() + 1];
      row[0] = i + 1;
      for (int j = 0; j < to.length(); j++) {
        boolean swapped =
            i > 0
                && j > 0
                && from.charAt(i) == to.charAt(j - 1)
                && from.charAt(i - 1) == to.charAt(j);
        int changed = swapped ? older[j - 1] + 1 : last[j] + 1;
        row[j + 1] =
            from.charAt(i) == to.charAt(j)
                ? last[j]
                : Math.min(changed, 1 + Math.min(row[j], last[j + 1]));
      }
      older = last;
      last = row;
    }
    return last[to.length()];
  }

  public static String shorten(String text) {
    return text.length() > LONGEST ? text.substring(0, LONGEST - 3) + "..." : text;
  }

  /** "1 state", "2 states". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
