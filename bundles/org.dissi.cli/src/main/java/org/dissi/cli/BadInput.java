package org.dissi.cli;

/** The user asked for something that cannot be done; the message says why. It ends in exit 2. */
final class BadInput extends Exception {
  private static final long serialVersionUID = 1;

  BadInput(String message) {
    super(message);
  }

  BadInput(String message, Throwable cause) {
    super(message, cause);
  }
}
