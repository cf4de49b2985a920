package org.dissi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Time limits, Ctrl-C and the progress line. */
class StoppingTest {
  private static final Path AUTOMATIC = Run.EXAMPLES.resolve("example1-auto.dissi");

  @TempDir Path folder;

  @Test
  void aTimeLimitEndsAClaimAsInconclusive() {
    Run run =
        Run.of("verify", AUTOMATIC, "--only", "best", "--timeout", "1e-9", "--format", "json");
    assertEquals(List.of("inconclusive"), run.exits(3).column("results", "verdict"));
  }

  @Test
  void anInterruptKeepsTheBestBoundAndSkipsTheRest() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<Terminal> terminal = new ArrayList<>();
    OutputStream pressesAtFirstBound =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            if (toString(UTF_8).contains("best so far")) {
              assertTrue(terminal.get(0).interrupt());
            }
          }
        };
    terminal.add(new Terminal(InputStream.nullInputStream(), out, pressesAtFirstBound, false));
    int code =
        Cli.run(
            terminal.get(0),
            Run.words("verify", AUTOMATIC, "--verbose", "--format", "json", "--out", folder));

    Run run = new Run(code, out.toString(UTF_8), "").exits(3);
    assertEquals(List.of("proved"), run.column("results", "verdict"));
    // The whole search reaches 5.41.
    assertTrue(run.list("results").get(0).get("bound").getAsDouble() > 6, run.out());
    assertEquals(List.of("interrupted", "interrupted"), run.column("diagnostics", "code"));
    Run.of("recheck", run.column("results", "certificate").get(0)).exits(0);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalStillGivesWholeJson() throws Exception {
    Path file = Run.EXAMPLES.resolve("example2.dissi");
    Process process =
        Run.java(Main.class.getName(), "verify", file, "--verbose", "--format", "json");
    assertNotNull(process.errorReader().readLine());
    process.toHandle().destroy();
    assertTrue(Run.finish(process).exits(3).column("diagnostics", "code").contains("interrupted"));
  }

  @Test
  void theLiveLineIsErasedAtTheEnd() throws InterruptedException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true);
    try (ProgressLine line = new ProgressLine(terminal, "Plant.gain", 60, false)) {
      line.status("solving");
      while (!err.toString(UTF_8).contains("solving") && !line.cancelled()) {
        Thread.sleep(20);
      }
    }
    String shown = err.toString(UTF_8);
    assertTrue(
        shown.contains("Plant.gain") && shown.endsWith("\r\033[K") && !shown.contains("\n"), shown);
  }
}
