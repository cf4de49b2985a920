package org.dissi.api;

/**
 * Evidence in the log against an assumption of a proof. It is statistical, and changes no verdict.
 */
public final class Doubt {
  private final String code;
  private final String message;

  Doubt(String code, String message) {
    this.code = code;
    this.message = message;
  }

  /** The kind, such as "more-lags". Later versions may add kinds. */
  public String code() {
    return code;
  }

  /** The evidence, and what to change. */
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    return message + " [" + code + "]";
  }
}
