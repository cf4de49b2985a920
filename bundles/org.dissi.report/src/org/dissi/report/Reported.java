package org.dissi.report;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.dissi.verify.result.Result;

/**
 * A result with the place of its claim.
 *
 * @param evidence the files that were written for it, by the kind of evidence in them
 */
public record Reported(Path file, int line, Result result, Map<String, Path> evidence) {
  public Reported {
    evidence = Collections.unmodifiableMap(new TreeMap<>(evidence));
  }

  /** Such as "Plant.gain". */
  public String name() {
    return result.claim().plant().name() + "." + result.claim().name();
  }
}
