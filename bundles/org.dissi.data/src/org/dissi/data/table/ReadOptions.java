package org.dissi.data.table;

import org.jspecify.annotations.Nullable;

/**
 * The clauses of a data block that settle how a file is read, as the user typed them. Null means
 * "detect". The reader validates the values.
 *
 * @param delimiter one character; a space stands for runs of blanks
 * @param decimal "." or ","
 * @param header the row of the file that holds the names, counted from 1, or 0 for none
 */
public record ReadOptions(
    @Nullable String sheet,
    @Nullable String delimiter,
    @Nullable String decimal,
    @Nullable String encoding,
    @Nullable Integer header) {
  public static final ReadOptions DETECT = new ReadOptions(null, null, null, null, null);

  public ReadOptions withSheet(String value) {
    return new ReadOptions(value, delimiter, decimal, encoding, header);
  }

  public ReadOptions withDelimiter(String value) {
    return new ReadOptions(sheet, value, decimal, encoding, header);
  }

  public ReadOptions withDecimal(String value) {
    return new ReadOptions(sheet, delimiter, value, encoding, header);
  }

  public ReadOptions withEncoding(String value) {
    return new ReadOptions(sheet, delimiter, decimal, value, header);
  }

  public ReadOptions withHeader(int value) {
    return new ReadOptions(sheet, delimiter, decimal, encoding, value);
  }
}
