package org.dissi.sdp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dissi.sdp.external.ExternalSolver;
import org.dissi.sdp.external.ExternalSolverException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class ExternalSolverTest {
  @ParameterizedTest
  @EnumSource
  void agreesWithOurSolver(ExternalSolver solver) {
    assumeTrue(solver.executable().isPresent());
    for (int seed = 0; seed < 4; seed++) {
      SdpProblem problem = Problems.random(seed, 12);
      SdpSolution ours = Problems.solve(problem);
      SdpSolution theirs = solver.solve(problem, SolverMonitor.NONE);
      assertTrue(theirs.dimacs().worst() < 1e-4, theirs.toString());
      assertTrue(theirs.iterations() > 3);
      assertEquals(ours.primalObjective(), theirs.primalObjective(), 1e-2);
      assertArrayEquals(problem.rhs(), Problems.rowsOf(problem, theirs.point()), 1e-4);
    }
  }

  @ParameterizedTest
  @EnumSource
  void reportsInfeasibilityInOurConvention(ExternalSolver solver) {
    assumeTrue(solver.executable().isPresent());
    assertEquals(
        SdpStatus.PRIMAL_INFEASIBLE, solver.solve(twoByTwo(-1, 1), SolverMonitor.NONE).status());
    assertEquals(
        SdpStatus.DUAL_INFEASIBLE, solver.solve(twoByTwo(1, -1), SolverMonitor.NONE).status());
  }

  private static SdpProblem twoByTwo(double firstEntry, double costOfSecond) {
    SdpProblem.Builder builder = new SdpProblem.Builder(1);
    int block = builder.addBlock(2);
    builder.entry(0, block, 0, 0, 1);
    builder.rhs(0, firstEntry);
    builder.cost(block, 1, 1, costOfSecond);
    return builder.build();
  }

  private static Path script(Path folder, String body) throws IOException {
    Path script = Files.writeString(folder.resolve("solver"), "#!/bin/sh\n" + body + "\n");
    assertTrue(script.toFile().setExecutable(true));
    return script;
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void cancellingEndsTheProgramAndRemovesItsFolder(@TempDir Path folder) throws IOException {
    Path note = folder.resolve("note");
    Path program =
        script(
            folder,
            "cd \"$(dirname \"$0\")\"; printf '%s\\n' $$ \"$OLDPWD\" > draft; mv draft note; exec sleep 600");
    SdpSolution solution =
        ExternalSolver.CSDP.solve(
            program,
            twoByTwo(1, 1),
            new SolverMonitor() {
              @Override
              public boolean cancelled() {
                return Files.exists(note);
              }
            });
    assertEquals(SdpStatus.CANCELLED, solution.status());
    List<String> noted = Files.readAllLines(note);
    assertTrue(ProcessHandle.of(Long.parseLong(noted.get(0))).isEmpty());
    assertFalse(Files.exists(Path.of(noted.get(1))));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aProgramWithoutAnAnswerIsQuoted(@TempDir Path folder) throws IOException {
    Path program = script(folder, "echo Storage allocation failed; exit 205");
    Exception fault =
        assertThrows(
            ExternalSolverException.class,
            () -> ExternalSolver.CSDP.solve(program, twoByTwo(1, 1), SolverMonitor.NONE));
    assertEquals(
        "csdp gave no usable solution; its output ends: Storage allocation failed",
        fault.getMessage());
  }
}
