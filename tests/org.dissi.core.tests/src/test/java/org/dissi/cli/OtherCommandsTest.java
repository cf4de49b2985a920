package org.dissi.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** check, inspect, sweep and lsp. */
class OtherCommandsTest {
  private static final Path EXAMPLE = Run.EXAMPLES.resolve("example1.dissi");

  @TempDir Path folder;

  @Test
  void checkReadsTheDataButSolvesNothing() throws IOException {
    Run.of("check", Run.write(folder.resolve("lag.dissi"), Run.LAG))
        .exits(0)
        .prints("valid, 3 claims");
    Path file = Files.copy(Run.EXAMPLES.resolve("example1-auto.dissi"), folder.resolve("a.dissi"));
    Run.write(
        folder.resolve("example1.csv"),
        Files.readString(Run.EXAMPLES.resolve("example1.csv")) + "0.1,oops\n0,0\n");
    Run.of("check", file).exits(2).prints("oops");
    assertEquals(
        List.of("error"),
        Run.of("check", file, "--format", "json").exits(2).column("diagnostics", "severity"));
  }

  @Test
  void inspectReportsOnEachDataSet() {
    Run.of("inspect", EXAMPLE).exits(0).prints("shuffled").prints("each(");
    Run.of("inspect", Run.EXAMPLES.resolve("linear.dissi")).exits(2).complains("no data");
  }

  @Test
  void sweepPrintsATableAndKeepsAPlot() throws IOException {
    Run run =
        Run.of(
            "sweep",
            EXAMPLE,
            "--only",
            "separate20",
            "--values",
            "3,6",
            "--methods",
            "cumulative,separate",
            "--out",
            folder);
    List<String> rows = run.exits(0).out().lines().toList();
    assertEquals("samples,method,verdict,bound,attained,seconds", rows.get(0));
    double[] bounds =
        rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row.split(",")[3])).toArray();
    assertArrayEquals(new double[] {24.94, 22.41, 22.59, 13.49}, bounds, 0.05);
    assertEquals(
        List.of("Scalar.separate20.sweep-samples.csv", "Scalar.separate20.sweep-samples.svg"),
        Run.namesIn(folder));
  }

  @Test
  void sweepRefusesWhatMakesNoSense() {
    Run.of("sweep", EXAMPLE).exits(2).complains("takes one claim");
    Run.of("sweep", EXAMPLE, "--only", "separate20", "--values", "many")
        .exits(2)
        .complains("'many'");
    Run.of("sweep", EXAMPLE, "--only", "separate20", "--values", "21")
        .exits(2)
        .complains("1 to 20");
    Run.of("sweep", EXAMPLE, "--only", "separate20", "--timeout", "1e-9")
        .exits(3)
        .complains("stopped after 0");
  }

  @Test
  void lspSpeaksOnTheStandardStreams() {
    String session =
        message("'id':1,'method':'initialize','params':{'capabilities':{}}")
            + message("'id':2,'method':'shutdown'")
            + message("'method':'exit'");
    Run run = Run.withInput(session, "lsp", "--stdio").exits(0).prints("completionProvider");
    assertTrue(run.out().startsWith("Content-Length"), run.out());
  }

  private static String message(String members) {
    String json = ("{'jsonrpc':'2.0'," + members + "}").replace('\'', '"');
    return "Content-Length: " + json.length() + "\r\n\r\n" + json;
  }
}
