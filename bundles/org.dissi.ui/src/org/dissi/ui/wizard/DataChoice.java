package org.dissi.ui.wizard;

import java.nio.file.Path;
import java.util.List;
import org.dissi.data.table.ReadOptions;
import org.dissi.ui.wizard.Signal.Role;

/**
 * What the wizard's first page settles.
 *
 * @param clauses how to read the file, in the language's words, such as {@code sheet "Run 2"}
 * @param signals every column, used or not
 */
public record DataChoice(Path file, List<String> clauses, List<Signal> signals) {
  List<Signal> withRole(Role role) {
    return signals.stream().filter(signal -> signal.role() == role).toList();
  }

  static ReadOptions options(List<String> clauses) {
    ReadOptions options = ReadOptions.DETECT;
    for (String clause : clauses) {
      String[] words = clause.split(" ", 2);
      String value = words[1].replaceAll("^\"|\"$", "");
      options =
          switch (words[0]) {
            case "sheet" -> options.withSheet(value);
            case "delimiter" -> options.withDelimiter(value.replace("\\t", "\t"));
            case "decimal" -> options.withDecimal(value);
            case "encoding" -> options.withEncoding(value);
            case "header" -> options.withHeader(Integer.parseInt(value));
            default -> options;
          };
    }
    return options;
  }
}
