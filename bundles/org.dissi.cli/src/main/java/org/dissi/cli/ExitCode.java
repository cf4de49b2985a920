package org.dissi.cli;

import org.dissi.verify.result.Verdict;

/** How a command ended, from the least to the most serious. */
enum ExitCode {
  SUCCESS(0),
  UNDECIDED(3),
  FALSE(1),
  INVALID(2),
  FAULT(4);

  private final int number;

  ExitCode(int number) {
    this.number = number;
  }

  static ExitCode of(Verdict verdict) {
    return switch (verdict) {
      case PROVED -> SUCCESS;
      case REFUTED -> FALSE;
      case INCONSISTENT -> INVALID;
      case INCONCLUSIVE -> UNDECIDED;
    };
  }

  int number() {
    return number;
  }

  /** The more serious of the two. */
  ExitCode and(ExitCode other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
