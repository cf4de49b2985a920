package org.dissi.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dissi.sdp.external.ExternalSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** export, solve, and the ways to use another solver. */
class SdpCommandsTest {
  private static final Path EXAMPLE = Run.EXAMPLES.resolve("example1.dissi");

  @TempDir Path folder;

  @Test
  void solvesInSdplibsConvention() throws IOException {
    // Minimise 3x subject to [[x, 2], [2, x]] ⪰ 0.
    Path file =
        Run.write(folder.resolve("p.dat-s"), "1\n1\n2\n3\n0 1 1 2 -2\n1 1 1 1 1\n1 1 2 2 1\n");
    JsonObject json = Run.of("solve", file, "--format", "json").exits(0).json();
    assertEquals("optimal", json.get("status").getAsString());
    assertEquals(6, json.get("objective").getAsDouble(), 1e-5);
    assertEquals(6, json.getAsJsonArray("dimacs").size());
    assertTrue(json.get("iterations").getAsInt() > 0 && json.get("seconds").getAsDouble() >= 0);
    Run.of("solve", file).exits(0).prints("status      optimal");
  }

  @Test
  void anInfeasibleProblemHasNoObjective() throws IOException {
    // x ≥ 1 and −x ≥ 1.
    Path file =
        Run.write(
            folder.resolve("p.dat-s"),
            "1\n1\n-2\n1\n0 1 1 1 1\n0 1 2 2 1\n1 1 1 1 1\n1 1 2 2 -1\n");
    JsonObject json = Run.of("solve", file, "--format", "json").exits(1).json();
    assertEquals("primal-infeasible", json.get("status").getAsString());
    assertTrue(json.get("objective").isJsonNull());
  }

  @Test
  void aMalformedProblemNamesItsLine() throws IOException {
    Path file = Run.write(folder.resolve("p.dat-s"), "1\n1\n2\n3\n0 1 1 9 -2\n");
    Run.of("solve", file).exits(2).complains("p.dat-s:5");
  }

  @Test
  void anExportedProblemSolves() throws IOException {
    Run.of("solve", export()).exits(0);
    assertEquals(List.of("Scalar.separate20.dat-s"), Run.namesIn(folder));
  }

  @ParameterizedTest
  @EnumSource(ExternalSolver.class)
  void anotherSolverProvesTheSameBound(ExternalSolver solver) {
    assumeTrue(solver.executable().isPresent(), solver.command() + " is not installed");
    assertBound(verify("--solver", solver.command()));
  }

  @Test
  void aSolutionComesBackAndIsChecked() throws Exception {
    assumeTrue(ExternalSolver.CSDP.executable().isPresent(), "csdp is not installed");
    Path solution = folder.resolve("solution");
    new ProcessBuilder(Run.words("csdp", export(), solution))
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    assertBound(verify("--solution", solution));
    Run other =
        Run.of(
            "verify", EXAMPLE, "--only", "separate3", "--solution", solution, "--format", "json");
    assertEquals(List.of("unreadable-solution"), other.exits(2).column("diagnostics", "code"));
  }

  @Test
  void aSolutionBelongsToOneClaim() {
    Run.of("verify", EXAMPLE, "--solution", "x").exits(2).complains("takes one claim");
    verify("--solution", folder.resolve("missing")).exits(2).prints("unreadable-solution");
  }

  private Path export() {
    return Path.of(
        Run.of("export", EXAMPLE, "--only", "separate20", "--out", folder).exits(0).out().strip());
  }

  private static Run verify(String option, Object value) {
    return Run.of("verify", EXAMPLE, "--only", "separate20", "--format", "json", option, value);
  }

  private static void assertBound(Run run) {
    assertEquals(13.2906, run.exits(0).list("results").get(0).get("bound").getAsDouble(), 0.027);
  }
}
