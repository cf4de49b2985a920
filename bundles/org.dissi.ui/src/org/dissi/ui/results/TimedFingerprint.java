package org.dissi.ui.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.dissi.dsl.ClaimSource;
import org.dissi.dsl.Specification;
import org.dissi.dsl.translation.claim.ClaimPlan;
import org.dissi.dsl.translation.expression.SourceFiles;
import org.jspecify.annotations.Nullable;

/**
 * The fingerprint that version 0.1 stored, which knew a large file only by its size and time. A
 * match shows that the text means what it did; only the evidence can show that of the samples.
 */
final class TimedFingerprint {
  private static final int LARGE_BYTES = 1 << 20;

  private TimedFingerprint() {}

  static @Nullable String of(Specification specification, ClaimSource source) {
    return specification.analysis().systems().stream()
        .flatMap(system -> system.claims().values().stream())
        .filter(plan -> plan.plant().name().equals(source.systemName()))
        .filter(plan -> plan.name().equals(source.name()))
        .findFirst()
        .map(TimedFingerprint::of)
        .orElse(null);
  }

  private static @Nullable String of(ClaimPlan plan) {
    List<String> stamps = new ArrayList<>();
    try {
      for (Path file : plan.files()) {
        long size = Files.size(file);
        stamps.add(
            size > LARGE_BYTES
                ? size + " " + Files.getLastModifiedTime(file)
                : SourceFiles.stamp(file));
      }
    } catch (IOException missing) {
      return null;
    }
    return UUID.nameUUIDFromBytes((plan.meaning() + stamps).getBytes(StandardCharsets.UTF_8))
        .toString();
  }
}
