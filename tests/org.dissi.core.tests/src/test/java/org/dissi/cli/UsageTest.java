package org.dissi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "draft", "verify", "check", "recheck", "inspect", "sweep", "export", "solve", "ide", "lsp"
      })
  void eachCommandHasHelpAndAManualEntryForEachOption(String command) throws IOException {
    Run.of("--help").exits(0).prints("  " + command + " ");
    String help = Run.of(command, "--help").exits(0).prints("Usage: dissi " + command).out();
    String manual = Files.readString(Run.ROOT.resolve("docs/command-line.md"));
    Pattern.compile("--[a-z]+")
        .matcher(help)
        .results()
        .forEach(option -> assertTrue(manual.contains(option.group()), option.group()));
  }

  @Test
  void printsItsVersion() {
    assertTrue(Run.of("--version").exits(0).out().matches("dissi \\d+\\.\\d+\\.\\d+\\R"));
  }

  @ParameterizedTest
  @CsvSource({
    "verfy a.dissi, dissi verify",
    "verify, FILE",
    "verify a.dissi --format yaml, yaml",
    "verify a.dissi --timeout 0, positive number",
    "verify a.dissi --timeout NaN, positive number",
    "verify a.dissi --timeout -1, positive number",
    "verify a.dissi --outt x, --out",
    "verify a.dissi --solver mosek, mosek",
    "verify a.dissi --solver csdp --solution x, together",
    "export a.dissi, --out",
    "solve missing.dat-s, missing.dat-s",
    "recheck missing.json, missing.json",
    "ide, command line only"
  })
  void badUsageExitsTwoAndNamesTheCause(String line, String cause) {
    assertEquals("", Run.of((Object[]) line.split(" ")).exits(2).complains(cause).out());
  }

  @Test
  void noCommandIsBadUsage() {
    Run.of().exits(2).complains("Usage: dissi");
  }

  @Test
  void exitCodesCombineInTheDocumentedOrder() {
    List<Integer> order = List.of(4, 2, 1, 3, 0);
    for (ExitCode a : ExitCode.values()) {
      for (ExitCode b : ExitCode.values()) {
        int first = Math.min(order.indexOf(a.number()), order.indexOf(b.number()));
        assertEquals(order.get(first), a.and(b).number());
      }
    }
  }

  @Test
  void aFaultExitsFourWithOneLine() {
    failingOutput(
            () -> {
              throw new OutOfMemoryError();
            })
        .exits(4)
        .complains("out of memory");
    Run run =
        failingOutput(
            () -> {
              throw new IllegalStateException("odd\nstate");
            });
    assertEquals(1, run.exits(4).complains("internal error").err().lines().count());
  }

  @Test
  void outputThatIsLostIsNoSuccess() {
    failingOutput(
            () -> {
              throw new IOException("disk full");
            })
        .exits(4)
        .complains("could not be written");
  }

  private interface Failure {
    void strike() throws IOException;
  }

  private static Run failingOutput(Failure failure) {
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            failure.strike();
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Cli.run(new Terminal(InputStream.nullInputStream(), out, err, false), "--version");
    return new Run(code, "", err.toString(UTF_8));
  }
}
