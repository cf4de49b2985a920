package org.dissi.cli;

import org.dissi.data.table.DataException;
import org.dissi.data.table.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The clauses of a data block that say how to read a file, as options. */
final class ReadingOptions {
  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  @Nullable String sheet;

  @Option(names = "--delimiter", paramLabel = "CHAR", description = "One character, or \\t.")
  @Nullable String delimiter;

  @Option(names = "--decimal", paramLabel = ".|,", description = "The decimal mark.")
  @Nullable String decimal;

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1251.")
  @Nullable String encoding;

  @Option(names = "--header", paramLabel = "ROW", description = "The row of names, or 0 for none.")
  @Nullable Integer header;

  ReadOptions settled() {
    return new ReadOptions(
        sheet, "\\t".equals(delimiter) ? "\t" : delimiter, decimal, encoding, header);
  }

  /** The reader's message, with these options in place of the clauses that it suggests. */
  static String explain(DataException refusal) {
    if (refusal.kind() != DataException.Kind.AMBIGUOUS || refusal.suggestions().isEmpty()) {
      return refusal
          .getMessage()
          .replace("as in column(1)", "as in --input 1")
          .replace("as in header", "as in --header")
          .replaceAll("with column\\(\"(.*)\", 1\\)", "with \"$1(1)\"");
    }
    return refusal.problem() + ". Add --" + String.join(" or --", refusal.suggestions());
  }
}
