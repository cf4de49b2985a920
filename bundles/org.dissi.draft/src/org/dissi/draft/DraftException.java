package org.dissi.draft;

/** A request makes no sense for its file. The message is meant for the user. */
public final class DraftException extends Exception {
  private static final long serialVersionUID = 1;

  DraftException(String reason) {
    super(reason);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
