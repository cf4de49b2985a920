package org.dissi.dsl.translation.data;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dissi.data.table.ReadOptions;
import org.dissi.dsl.dissi.DataDecl;
import org.dissi.dsl.dissi.DataOption;
import org.dissi.dsl.dissi.DissiPackage;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.problem.Spelling;
import org.dissi.dsl.syntax.Nodes;
import org.dissi.dsl.translation.expression.Invalid;
import org.eclipse.xtext.EcoreUtil2;

/**
 * The clauses of a data block that say how to read the file.
 *
 * @param skipInvalid whether rows with an empty or non-numeric cell are left out
 * @param reversed whether the newest row comes first
 * @param average how many rows become one, their mean
 */
public record DataOptions(ReadOptions read, boolean skipInvalid, boolean reversed, int average) {
  /** An example of each clause. */
  public static final List<String> EXAMPLES =
      List.of(
          "sheet \"Run 2\"",
          "delimiter \";\"",
          "decimal \",\"",
          "encoding \"windows-1252\"",
          "header 3",
          "skip invalid",
          "reversed",
          "average 10");

  private static final List<String> KEYS =
      EXAMPLES.stream().map(example -> example.split(" ", 2)[0]).toList();

  public static DataOptions of(DataDecl data) throws Invalid {
    ReadOptions read = ReadOptions.DETECT;
    int average = 1;
    Set<String> seen = new HashSet<>();
    for (DataOption option : EcoreUtil2.typeSelect(data.getEntries(), DataOption.class)) {
      String key = option.getKey();
      Span span = Nodes.span(option, DissiPackage.Literals.DATA_OPTION__KEY);
      if (!KEYS.contains(key)) {
        throw new Invalid(
            Problem.error(
                    span,
                    isBare(option) ? Code.SYNTAX : Code.DATA_OPTION,
                    "'%s' is no option of data; those are %s. Write a mapping with '='."
                        .formatted(key, String.join(", ", KEYS)))
                .suggesting(Spelling.near(key, KEYS)));
      }
      if (!seen.add(key)) {
        throw new Invalid(span, Code.DATA_OPTION, "'" + key + "' is given twice.");
      }
      if (key.equals("average")) {
        average = average(option);
      } else {
        read = apply(read, option);
      }
    }
    return new DataOptions(read, seen.contains("skip"), seen.contains("reversed"), average);
  }

  private static int average(DataOption option) throws Invalid {
    if (option.getNumber() == null || !option.getNumber().matches("0*[1-9][0-9]{0,8}")) {
      throw new Invalid(
          option,
          Code.DATA_OPTION,
          "'average' takes a whole number of rows, 1 or more, as in: average 10");
    }
    return Integer.parseInt(option.getNumber());
  }

  private static boolean isBare(DataOption option) {
    return option.getText() == null && option.getNumber() == null && option.getWords().isEmpty();
  }

  private static ReadOptions apply(ReadOptions read, DataOption option) throws Invalid {
    String key = option.getKey();
    String text = option.getText();
    String number =
        option.getNumber() != null && option.getNumber().matches("[0-9]{1,9}")
            ? option.getNumber()
            : null;
    List<String> words = option.getWords();
    if (key.equals("sheet") && (text != null || number != null)) {
      return read.withSheet(text != null ? text : option.getNumber());
    } else if (key.equals("delimiter") && text != null) {
      return read.withDelimiter(text.equals("\\t") ? "\t" : text);
    } else if (key.equals("decimal") && text != null) {
      return read.withDecimal(text);
    } else if (key.equals("encoding") && text != null) {
      return read.withEncoding(text);
    } else if (key.equals("header") && number != null) {
      return read.withHeader(Integer.parseInt(number));
    } else if (key.equals("skip") && words.equals(List.of("invalid"))) {
      return read;
    } else if (key.equals("reversed") && isBare(option)) {
      return read;
    }
    throw new Invalid(
        option, Code.DATA_OPTION, "Write this option as in: " + EXAMPLES.get(KEYS.indexOf(key)));
  }
}
