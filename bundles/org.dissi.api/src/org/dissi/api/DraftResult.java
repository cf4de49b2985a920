package org.dissi.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dissi.draft.Draft;

/** A first specification for a log. Its claim on the ℓ2-gain is called "gain". */
public final class DraftResult {
  private final Draft draft;
  private final Path target;

  DraftResult(Draft draft, Path target) {
    this.draft = draft;
    this.target = target;
  }

  /** To be saved in UTF-8, at the place that it was drafted for. */
  public String text() {
    return draft.text();
  }

  /** The text, ready to verify without being saved. */
  public DissiFile file() {
    return Dissi.parse(text(), target);
  }

  /** How many past values of each output predict the next. */
  public int order() {
    return draft.choices().order();
  }

  /** The steps until an input first shows in an output. */
  public int delay() {
    return draft.choices().delay();
  }

  /** How many rows make one step. */
  public int average() {
    return draft.choices().average();
  }

  /** For each output, in percent: 100·(1 − ‖measured − simulated‖/‖measured − its mean‖). */
  public List<Double> fits() {
    return draft.traces().stream().map(Draft.Trace::fit).toList();
  }

  /** If the log can support no bound: why not, and what experiment would. */
  public Optional<String> experiment() {
    return Optional.ofNullable(draft.experiment());
  }
}
