package org.dissi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What a run of the command line gave. */
record Run(int code, String out, String err) {
  static final Path ROOT = Path.of("../..");
  static final Path EXAMPLES = ROOT.resolve("examples");

  /** Its gain is 2, and the claims end in each verdict that needs no data. */
  static final String LAG =
      """
      system Lag {
          state x
          input u
          next x = 0.5*x + u
          verify gain { minimize g  supply l2gain(g) }
          verify holds { supply l2gain(3) }
          verify fails { supply l2gain(1) }
      }
      """;

  static Run of(Object... arguments) {
    return withInput("", arguments);
  }

  static Run withInput(String input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
    int code = Cli.run(new Terminal(in, out, err, false), words(arguments));
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Starts another Java, with this class path. */
  static Process java(Object... arguments) throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classPath = System.getProperty("java.class.path");
    List<String> command =
        new ArrayList<>(
            List.of(
                words(java, "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", "-cp", classPath)));
    command.addAll(List.of(words(arguments)));
    return new ProcessBuilder(command).start();
  }

  /** Waits for a process that prints little. */
  static Run finish(Process process) throws IOException, InterruptedException {
    if (!process.waitFor(5, TimeUnit.MINUTES)) {
      process.toHandle().destroyForcibly();
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(
        process.waitFor(), out, new String(process.getErrorStream().readAllBytes(), UTF_8));
  }

  static String[] words(Object... arguments) {
    return Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
  }

  static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Sorted. */
  static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  Run exits(int expected) {
    assertEquals(expected, code, out + err);
    return this;
  }

  Run prints(String part) {
    assertTrue(out.contains(part), out);
    return this;
  }

  Run complains(String part) {
    assertTrue(err.contains(part), err);
    return this;
  }

  JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  List<JsonObject> list(String field) {
    return json().getAsJsonArray(field).asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  /** That field of each element of a list. */
  List<String> column(String list, String field) {
    return list(list).stream().map(element -> element.get(field).getAsString()).toList();
  }
}
