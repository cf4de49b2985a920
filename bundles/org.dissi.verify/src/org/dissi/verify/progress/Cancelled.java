package org.dissi.verify.progress;

/** Unwinds a search that the user has stopped. Each entry point catches it. */
public final class Cancelled extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Cancelled() {
    super("cancelled", null, false, false);
  }

  public static void poll(Progress progress) {
    if (progress.cancelled()) {
      throw new Cancelled();
    }
  }

  /** Polls once in some thousand turns of a loop. */
  public static void poll(Progress progress, int turn) {
    if (turn % 4096 == 0) {
      poll(progress);
    }
  }
}
