package org.dissi.verify.result;

/** A claim has no SDP, for the reason in the message. */
public final class CannotExport extends Exception {
  private static final long serialVersionUID = 1;

  public CannotExport(String reason) {
    super(reason);
  }
}
