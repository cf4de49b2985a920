package org.dissi.dsl.ide.edit;

/** Why a name cannot be changed, in words for the user. */
public final class RenameException extends Exception {
  private static final long serialVersionUID = 1;

  RenameException(String message) {
    super(message);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
