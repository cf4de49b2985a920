package org.dissi.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every example, and every dissi block of the manual. A claim must be proved, unless a comment
 * on its line or the line above names another verdict.
 */
class ExamplesTest {
  private static final Pattern SNIPPET = Pattern.compile("(?ms)^ *```dissi\\s*$(.*?)^ *```");
  private static final Pattern VERDICT =
      Pattern.compile("//.*\\b(refuted|inconsistent|inconclusive)\\b");

  /** The gain of the plant that made the data, which no bound may pass; and a bound to reach. */
  private static final Map<String, List<Double>> GAINS =
      Map.of(
          "example1-auto.dissi best",
          List.of(5.0, 5.42),
          "example1-model.dissi quartic",
          List.of(5.0, 5.01),
          "example2-model.dissi quartic",
          List.of(2.0424, 2.047),
          "example2.dissi separate300",
          List.of(2.0424, 2.32),
          "linear.dissi peak",
          List.of(2.57207, 2.578),
          "dc-motor.dissi gain",
          List.of(25 / 3.0, 8.45),
          "heater.dissi gain",
          List.of(0.8, 0.88),
          "oven.dissi gain",
          List.of(0.3 / 0.18, 1.85));

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> examples() throws IOException {
    List<String> names = filesIn(Run.EXAMPLES, ".dissi");
    GAINS.keySet().forEach(key -> assertTrue(names.contains(key.split(" ")[0]), key));
    return names.stream()
        .map(name -> DynamicTest.dynamicTest(name, () -> verify(Run.EXAMPLES.resolve(name))));
  }

  @TestFactory
  List<DynamicTest> snippets() throws IOException {
    for (String name : Run.namesIn(Run.EXAMPLES)) {
      Files.copy(Run.EXAMPLES.resolve(name), folder.resolve(name));
    }
    List<Path> pages = new ArrayList<>(List.of(Run.ROOT.resolve("README.md")));
    filesIn(Run.ROOT.resolve("docs"), ".md")
        .forEach(name -> pages.add(Run.ROOT.resolve("docs/" + name)));
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages) {
      Matcher snippet = SNIPPET.matcher(Files.readString(page));
      for (int number = 1; snippet.find(); number++) {
        String name = page.getFileName() + "-" + number;
        Path file = Run.write(folder.resolve(name + ".dissi"), snippet.group(1));
        tests.add(DynamicTest.dynamicTest(name, () -> verify(file)));
      }
    }
    assertFalse(tests.isEmpty());
    return tests;
  }

  @Test
  void theGeneratorStillMakesTheData() throws Exception {
    Run.finish(Run.java(Run.EXAMPLES.resolve("Simulate.java"), folder)).exits(0);
    assertEquals(
        List.of("dc-motor.csv", "duffing.csv", "heater.csv", "oven.csv"), Run.namesIn(folder));
    for (String name : Run.namesIn(folder)) {
      assertEquals(-1, Files.mismatch(folder.resolve(name), Run.EXAMPLES.resolve(name)), name);
    }
  }

  @Test
  void theProgramOfTheApiPageRuns() throws Exception {
    String page = Files.readString(Run.ROOT.resolve("docs/java-api.md"));
    Path program = Run.write(folder.resolve("Gain.java"), page.split("```java")[1].split("```")[0]);
    Process process =
        Run.java(program, Run.EXAMPLES.resolve("example1-auto.dissi"), folder.resolve("c.json"));
    Run.finish(process).exits(0).prints("5.4").prints(" true");
  }

  @Test
  void theXtextProgramOfTheApiPageWritesWhatExportWrites() throws Exception {
    String page = Files.readString(Run.ROOT.resolve("docs/java-api.md"));
    Path program = Run.write(folder.resolve("Sdps.java"), page.split("```java")[2].split("```")[0]);
    Path example = Run.EXAMPLES.resolve("example1.dissi");
    Run.finish(Run.java(program, example, folder.resolve("theirs"))).exits(0);
    Run.of("export", example, "--out", folder.resolve("ours")).exits(0);
    List<String> names = Run.namesIn(folder.resolve("ours"));
    assertEquals(names, Run.namesIn(folder.resolve("theirs")));
    for (String name : names) {
      assertEquals(
          -1, Files.mismatch(folder.resolve("ours/" + name), folder.resolve("theirs/" + name)));
    }
  }

  @Test
  void theStartScriptsWarmUpIsValid() {
    Run.of("check", Run.ROOT.resolve("bundles/org.dissi.cli/src/main/package/lib/warm-up.dissi"))
        .exits(0);
  }

  private static void verify(Path file) throws IOException {
    if (Run.of("check", file).exits(0).out().contains("valid, 0 claims")) {
      return;
    }
    Run run = Run.of("verify", file, "--format", "json");
    assertFalse(run.column("diagnostics", "severity").contains("error"), run.out());
    assertFalse(run.list("results").isEmpty(), run.out());
    List<String> lines = Files.readAllLines(file);
    for (JsonObject result : run.list("results")) {
      String claim = file.getFileName() + " " + result.get("name").getAsString();
      String context = claim + ": " + result.get("message");
      assertEquals(
          expected(lines, result.get("line").getAsInt()),
          result.get("verdict").getAsString(),
          context);
      List<Double> range = GAINS.get(claim);
      if (range != null) {
        double bound = result.get("bound").getAsDouble();
        assertTrue(range.get(0) <= bound && bound <= range.get(1), context);
      }
    }
  }

  private static String expected(List<String> lines, int line) {
    String above =
        line > 1 && lines.get(line - 2).strip().startsWith("//") ? lines.get(line - 2) : "";
    Matcher verdict = VERDICT.matcher(lines.get(line - 1) + "\n" + above);
    return verdict.find() ? verdict.group(1) : "proved";
  }

  private static List<String> filesIn(Path folder, String ending) throws IOException {
    return Run.namesIn(folder).stream().filter(name -> name.endsWith(ending)).toList();
  }
}
