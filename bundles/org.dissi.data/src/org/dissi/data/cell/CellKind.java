package org.dissi.data.cell;

/** What a cell holds, as far as the cell alone can tell. */
public enum CellKind {
  /** A number that no choice of decimal mark changes. */
  PLAIN(""),
  POINT("has a decimal point, but the column has decimal commas"),
  COMMA("has a decimal comma, but the column has decimal points"),
  /** Such as 1.234, which is 1234 where commas are decimal. */
  POINT_OR_GROUP(""),
  COMMA_OR_GROUP(""),
  EMPTY("is empty"),
  NOT_FINITE("is NaN or infinite"),
  TEXT("is not a number"),
  UNCALCULATED(
      "is a formula that was never calculated; recalculate and save the file in a spreadsheet program"),
  TOO_LONG("is longer than the limit of " + DataLimits.NUMBER_CHARACTERS + " characters"),
  OUT_OF_RANGE("has an exponent past the limit of " + DataLimits.EXPONENT),
  RAGGED("is in a row with more or fewer cells than the others, so columns may have shifted"),
  SUMMARY("is in a row of totals or statistics, which is no sample");

  private final String complaint;

  CellKind(String complaint) {
    this.complaint = complaint;
  }

  boolean isNumber() {
    return compareTo(EMPTY) < 0;
  }

  String complaint() {
    return complaint;
  }
}
