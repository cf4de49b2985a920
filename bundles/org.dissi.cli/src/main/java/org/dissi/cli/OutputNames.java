package org.dissi.cli;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives each claim the start of its file names: {@code System.name}, after the specification's own
 * name where several claims share that, and with a number where they still do. Letter case does not
 * tell names apart, because some file systems ignore it.
 */
final class OutputNames {
  private final Map<Job, String> stems = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** Takes all claims of the files, so that --only does not change a name. */
  OutputNames(List<Job> jobs) {
    Map<String, Long> uses =
        jobs.stream().collect(Collectors.groupingBy(job -> key(job.name()), Collectors.counting()));
    for (Job job : jobs) {
      String wanted = uses.getOrDefault(key(job.name()), 0L) > 1 ? withFile(job) : job.name();
      String stem = wanted;
      for (int number = 2; !taken.add(key(stem)); number++) {
        stem = wanted + "-" + number;
      }
      stems.put(job, stem);
    }
  }

  String stem(Job job) {
    return Objects.requireNonNull(stems.get(job));
  }

  /** The claim's stem, and those that a run with other files may have given it. */
  List<String> stemsToClear(Job job) {
    Stream<String> former =
        Stream.of(job.name(), withFile(job)).filter(stem -> !taken.contains(key(stem)));
    return Stream.concat(Stream.of(stem(job)), former).toList();
  }

  private static String withFile(Job job) {
    return String.valueOf(job.file().getFileName()).replaceFirst("\\.dissi$", "")
        + "."
        + job.name();
  }

  private static String key(String stem) {
    return stem.toLowerCase(Locale.ROOT);
  }
}
