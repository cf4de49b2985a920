package org.dissi.api;

import java.util.List;

/** Whether stored evidence holds. */
public final class Recheck {
  private final boolean holds;
  private final List<String> explanation;

  Recheck(boolean holds, List<String> explanation) {
    this.holds = holds;
    this.explanation = List.copyOf(explanation);
  }

  public boolean holds() {
    return holds;
  }

  /** The statement that the evidence shows, or the reason why it is rejected. */
  public List<String> explanation() {
    return explanation;
  }
}
