package org.dissi.benchmark;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.dissi.benchmark.Timer.Run;
import org.dissi.sdp.external.ExternalSolver;
import org.jspecify.annotations.Nullable;

/** The rows that time {@code dissi verify}, from the process's start to its end. */
final class ClaimRows {
  private static final double LIMIT_SECONDS = 900;

  private final Timer timer;
  private final Peers peers;
  private final String dissi;
  private final Path examples;
  private final Path cases;
  private @Nullable Run separate300;

  ClaimRows(Timer timer, Peers peers, Path dissi, Path examples, Path cases) {
    this.timer = timer;
    this.peers = peers;
    this.dissi = dissi.toAbsolutePath().toString();
    this.examples = examples.toAbsolutePath();
    this.cases = cases.toAbsolutePath();
  }

  void small() throws IOException, InterruptedException {
    print(
        "A small claim: Example 2, known model",
        verify(examples.resolve("example2-model.dissi"), "quadratic"),
        "");
  }

  void separate() throws IOException, InterruptedException {
    Run ours = separate300();
    StringJoiner comparison = new StringJoiner(", ");
    if (peers.wanted()) {
      Run export =
          timer.once(
              List.of(
                  dissi,
                  "export",
                  examples.resolve("example2.dissi").toString(),
                  "--only",
                  "separate300",
                  "--out",
                  "."),
              LIMIT_SECONDS);
      Path problem = timer.folder().resolve("Plant.separate300.dat-s");
      if (!Files.exists(problem)) {
        throw new IOException("nothing was exported: " + export.errors());
      }
      Map<ExternalSolver, Run> theirs = peers.solve(problem);
      theirs.forEach((peer, run) -> comparison.add(peer + " " + run.time()));
      Peers.fastest(theirs.values())
          .ifPresent(
              best ->
                  comparison.add(
                      (best.finished() ? "" : "over ")
                          + Table.ratio(best.seconds() / ours.seconds())
                          + " faster"));
    }
    print("Example 2, `separate`, 300 samples", ours, comparison.toString());
  }

  void longRecord() throws IOException, InterruptedException {
    Run run = verify(cases.resolve("example2-long.dissi"), "separate10000");
    print(
        "Example 2, `separate`, 10,000 samples",
        run,
        Table.ratio(run.seconds() / separate300().seconds()) + " the time of 300");
  }

  void cumulative() throws IOException, InterruptedException {
    Run tenth = verify(Simulation.write(timer.folder(), 100_000), "gain");
    print("`cumulative`, 10⁵ simulated samples", tenth, "");
    Run whole = verify(Simulation.write(timer.folder(), 1_000_000), "gain");
    print(
        "`cumulative`, 10⁶ simulated samples",
        whole,
        Table.ratio(whole.seconds() / tenth.seconds()) + " the time of 10⁵");
  }

  void network() throws IOException, InterruptedException {
    print("108 unknowns, `cumulative`", verify(cases.resolve("network.dissi"), "plain"), "");
    print("108 unknowns, automatic", verify(cases.resolve("network.dissi"), "best"), "");
  }

  private Run separate300() throws IOException, InterruptedException {
    if (separate300 == null) {
      separate300 = verify(examples.resolve("example2.dissi"), "separate300");
    }
    return separate300;
  }

  private Run verify(Path file, String claim) throws IOException, InterruptedException {
    if (!Files.exists(file)) {
      throw new IOException(file + " is missing; name its folder with --cases");
    }
    return timer.median(
        List.of(dissi, "verify", file.toString(), "--only", claim, "--format", "json"),
        LIMIT_SECONDS);
  }

  /** A time counts only if it bought a proof. */
  private static void print(String work, Run run, String comparison) throws IOException {
    JsonElement report = JsonParser.parseString(run.output());
    if (report.isJsonObject()) {
      for (JsonElement element : report.getAsJsonObject().getAsJsonArray("results")) {
        JsonObject result = element.getAsJsonObject();
        if (result.get("verdict").getAsString().equals("proved")) {
          Table.row(
              work,
              run.time(),
              run.memory(),
              "gain ≤ " + result.get("bound") + " proved",
              comparison);
          return;
        }
      }
    }
    throw new IOException(
        work + " was not proved after " + run.time() + ": " + run.output() + run.errors());
  }
}
