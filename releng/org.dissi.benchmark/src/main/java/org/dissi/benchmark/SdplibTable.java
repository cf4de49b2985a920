package org.dissi.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dissi.benchmark.Timer.Run;
import org.dissi.sdp.SdpSettings;
import org.dissi.sdp.SdpSolution;
import org.dissi.sdp.SolverMonitor;
import org.dissi.sdp.external.ExternalSolver;
import org.dissi.sdp.file.SdpaFormat;
import org.dissi.sdp.file.SdplibResult;
import org.dissi.sdp.solve.SdpSolver;
import org.jspecify.annotations.Nullable;

/**
 * The solver alone, as a whole process (cold) and in a JVM that has solved the problem before
 * (warm), beside the peers' whole processes.
 */
record SdplibTable(Timer timer, Peers peers, Path dissi) {
  /** Problems that a peer solves faster say more about starting a process than about solving. */
  private static final double SUBSTANTIAL_SECONDS = 0.3;

  private static final double LIMIT_SECONDS = 900;

  /** Dissi's times over the faster peer's. */
  private record Ratios(double cold, double warm) {}

  private static final Pattern CSDP_ERRORS = Pattern.compile("DIMACS error measures: (.*)");

  void print(@Nullable Path folder) throws IOException, InterruptedException {
    if (folder == null) {
      System.err.println("benchmark: row SDPLIB is skipped; name its folder with --sdplib");
      return;
    }
    List<Path> files;
    try (Stream<Path> listing = Files.list(folder)) {
      files = listing.filter(file -> file.toString().endsWith(".dat-s")).sorted().toList();
    }
    List<SdpSolution> solutions = new ArrayList<>();
    for (Path file : files) {
      solutions.add(solve(file));
    }
    Table.header(
        "Problem",
        "Status",
        "Iterations",
        "DIMACS error",
        "CSDP's",
        "Dissi, cold",
        "Dissi, warm",
        "CSDP",
        "SDPA",
        "Cold / faster peer",
        "Warm / faster peer");
    List<Ratios> ratios = new ArrayList<>();
    for (int index = 0; index < files.size(); index++) {
      printRow(files.get(index), solutions.get(index)).ifPresent(ratios::add);
    }
    if (!ratios.isEmpty()) {
      System.out.println(
          "\nOn the "
              + ratios.size()
              + " problems that take both peers over "
              + SUBSTANTIAL_SECONDS
              + " s, the geometric mean of Dissi's time over the faster peer's is "
              + summary(ratios.stream().map(Ratios::cold).toList())
              + " cold, and "
              + summary(ratios.stream().map(Ratios::warm).toList())
              + " warm.");
    }
  }

  private static String summary(List<Double> ratios) {
    double mean = Math.exp(ratios.stream().mapToDouble(Math::log).sum() / ratios.size());
    return Table.ratio(mean) + " (at most " + Table.ratio(Collections.max(ratios)) + ")";
  }

  /** Returns the ratios of the times, if the problem is substantial. */
  private Optional<Ratios> printRow(Path file, SdpSolution solution)
      throws IOException, InterruptedException {
    double seconds = Timer.medianSeconds(timer.runs(), () -> solve(file));
    SdplibResult result = SdplibResult.of(solution);
    Run cold =
        timer.median(
            List.of(dissi.toAbsolutePath().toString(), "solve", file.toAbsolutePath().toString()),
            LIMIT_SECONDS);
    if (!cold.output().contains(result.status())) {
      throw new IOException(
          "dissi solve did not find "
              + file
              + " "
              + result.status()
              + ": "
              + cold.output()
              + cold.errors());
    }
    Map<ExternalSolver, Run> theirs = peers.solve(file);
    Optional<Run> csdp = Optional.ofNullable(theirs.get(ExternalSolver.CSDP));
    Optional<Double> fastest = Peers.fastest(theirs.values()).map(Run::seconds);
    Table.row(
        String.valueOf(file.getFileName()).replace(".dat-s", ""),
        result.status(),
        String.valueOf(solution.iterations()),
        result.objective().isPresent() ? error(solution.dimacs().worst()) : "",
        csdp.map(SdplibTable::csdpError).orElse(""),
        cold.time(),
        Table.seconds(seconds),
        csdp.map(Run::time).orElse(""),
        Optional.ofNullable(theirs.get(ExternalSolver.SDPA)).map(Run::time).orElse(""),
        fastest.map(best -> Table.ratio(cold.seconds() / best)).orElse(""),
        fastest.map(best -> Table.ratio(seconds / best)).orElse(""));
    return fastest
        .filter(best -> best > SUBSTANTIAL_SECONDS)
        .map(best -> new Ratios(cold.seconds() / best, seconds / best));
  }

  private static SdpSolution solve(Path file) throws IOException {
    return SdpSolver.solve(SdpaFormat.read(file), SdpSettings.DEFAULT, SolverMonitor.NONE);
  }

  private static String csdpError(Run run) {
    Matcher line = CSDP_ERRORS.matcher(run.output());
    return line.find()
        ? error(
            Stream.of(line.group(1).trim().split(" +"))
                .mapToDouble(word -> Math.abs(Double.parseDouble(word)))
                .max()
                .orElseThrow())
        : "";
  }

  private static String error(double value) {
    return String.format(Locale.ROOT, "%.0e", value);
  }
}
