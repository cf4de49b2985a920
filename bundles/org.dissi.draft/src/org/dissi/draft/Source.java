package org.dissi.draft;

import java.util.Collections;
import java.util.Objects;
import org.dissi.data.table.ColumnRef;
import org.dissi.data.table.DataException;
import org.dissi.data.table.TableHeader;
import org.dissi.data.table.Variable;

/** A column of the file, and how a specification refers to it. */
record Source(ColumnRef column, int position) {
  /** Takes a column's own heading in place of a position, or of a name that only comes near. */
  static Source of(TableHeader header, ColumnRef asked) throws DataException {
    Variable variable = header.find(asked);
    int before =
        header.variables().stream()
            .takeWhile(other -> !other.name().equals(variable.name()))
            .mapToInt(Variable::signals)
            .sum();
    int index = Objects.requireNonNullElse(asked.index(), 1);
    int position = asked.name() == null ? index : before + index;
    String name = variable.name();
    boolean named = !name.isBlank() && Collections.frequency(header.names(), name) == 1;
    return new Source(
        !named
            ? ColumnRef.at(position)
            : variable.signals() > 1
                ? ColumnRef.signal(name, position - before)
                : ColumnRef.named(name),
        position);
  }

  String text() {
    String name = column.name();
    return (name == null || !Names.isQuotable(name) ? ColumnRef.at(position) : column).text();
  }
}
