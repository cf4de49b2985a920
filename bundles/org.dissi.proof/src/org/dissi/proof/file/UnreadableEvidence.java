package org.dissi.proof.file;

/** Why a file holds no evidence that could be checked. The message names the place and cause. */
public final class UnreadableEvidence extends Exception {
  private static final long serialVersionUID = 1;

  UnreadableEvidence(String message, Throwable cause) {
    super(message, cause);
  }
}
