package org.dissi.dsl.problem;

import java.util.Locale;

/** The stable codes of diagnostics. */
public enum Code {
  UNREADABLE_FILE,
  SYNTAX,
  LIMIT,
  NO_SYSTEM,
  UNKNOWN_NAME,
  DUPLICATE_NAME,
  MISPLACED,
  CYCLE,
  ARGUMENTS,
  NOT_POLYNOMIAL,
  NOT_CONSTANT,
  AMBIGUOUS_POWER,
  DIMENSION,
  NO_STATE,
  MISSING_NEXT,
  DUPLICATE_NEXT,
  BASIS,
  INEQUALITY,
  NOISE,
  UNBOUNDED_NOISE,
  MISSING_FILE,
  MISSING_COLUMN,
  UNREADABLE_DATA,
  AMBIGUOUS_DATA,
  INVALID_CELL,
  DATA_OPTION,
  MAPPING,
  NO_SAMPLES,
  SKIPPED_ROWS,
  TIME_JUMP,
  RANGE,
  LAG,
  MISSING_CLAUSE,
  DUPLICATE_CLAUSE,
  NEEDLESS_DATA,
  OBJECTIVE,
  INCREMENTAL,
  METHOD,
  DEGREE;

  /** As users see it: "unknown-name". */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
