package org.dissi.draft;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dissi.data.table.ColumnRef;
import org.dissi.data.table.TableHeader;

/** Reads columns as a user types them. */
public final class TypedColumns {
  private static final Pattern POSITION = Pattern.compile("\\d{1,9}");
  private static final Pattern SIGNAL = Pattern.compile("(.+)\\((\\d{1,9})\\)");

  private TypedColumns() {}

  /** Digits are a position, and {@code y(2)} is a signal of the matrix y. All else is a name. */
  public static List<Request.Signal> of(List<String> typed, TableHeader header) {
    return typed.stream().map(text -> Request.Signal.of(column(text.strip(), header))).toList();
  }

  private static ColumnRef column(String text, TableHeader header) {
    if (POSITION.matcher(text).matches()) {
      return ColumnRef.at(Integer.parseInt(text));
    }
    Matcher signal = SIGNAL.matcher(text);
    return signal.matches() && !header.names().contains(text) && header.has(signal.group(1))
        ? ColumnRef.signal(signal.group(1), Integer.parseInt(signal.group(2)))
        : ColumnRef.named(text);
  }
}
