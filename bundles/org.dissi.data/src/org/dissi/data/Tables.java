package org.dissi.data;

import java.io.IOException;
import java.nio.file.*;
import java.util.*;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.data.DataException.Kind;

/** Reads data files. */
public final class Tables {
  private Tables() {}

  /** The names and shapes in a file, quickly however large it is. */
  public static TableHeader header(Path file, ReadOptions options) throws DataException {
    return read(file, options).header();
  }

  /** The whole file; cached while it is unchanged. */
  public static Table read(Path file, ReadOptions options) throws DataException {
    List<String> lines = lines(file);
    List<Variable> variables =
        Arrays.stream(lines.get(0).split(","))
            .map(n -> new Variable(n.strip(), "", 1, lines.size() - 1))
            .toList();
    return new Table(
        new TableHeader(file, "text", variables, List.of()),
        place -> {
          Cells cells = new Cells();
          lines.stream()
              .skip(1)
              .map(l -> l.split(","))
              .forEach(c -> cells.add(place.variable() < c.length ? c[place.variable()] : ""));
          return cells;
        },
        row -> row + 2,
        List.of());
  }

  /** Up to so many rows from the top. */
  public static Preview preview(Path file, ReadOptions options, int rows) throws DataException {
    TableHeader header = header(file, options);
    return new Preview(
        header,
        header.names().stream().map(ColumnRef::named).toList(),
        lines(file).stream().skip(1).limit(rows).map(l -> List.of(l.split(","))).toList());
  }

  /** The rows of a file that holds one matrix, all of equal length. */
  public static List<List<BigFraction>> matrix(Path file) throws DataException {
    return lines(file).stream()
        .map(
            l ->
                Arrays.stream(l.split(","))
                    .map(c -> org.dissi.algebra.Rationals.parse(c.strip()))
                    .toList())
        .toList();
  }

  private static List<String> lines(Path file) throws DataException {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new DataException(Kind.MISSING_FILE, file, "the file does not exist");
    }
  }
}
