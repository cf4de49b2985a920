package org.dissi.sdp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.dissi.sdp.file.SdpFormatException;
import org.dissi.sdp.file.SolutionFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files solve: minimise X11 + X22 + f subject to X12 = 1 and f = -2. */
class SolutionFilesTest {
  private static final String CSDP =
      """
      -2.0e+00 -1.0e+00
      1 1 1 1 1.0
      1 1 1 2 -1.0
      1 1 2 2 1.0
      2 1 1 1 1.0
      2 1 1 2 1.0
      2 1 2 2 1.0
      2 2 1 1 3.0
      2 2 2 2 5.0
      """;
  private static final String SDPA =
      """
      SDPA start at [Mon Jan  5 10:00:00 2026]
      phase.value  = pdOPT
      ** Parameters **
       xMatTime        =       0.000136,  0.813057
      xVec =
      {-2.000e+00,-1.000e+00}
      xMat =
      {
      { {+1.000e+00,-1.000e+00 },
        {-1.000e+00,+1.000e+00 }   }
      {+0.000e+00,+0.000e+00}
      }
      yMat =
      {
      { {+1.000e+00,+1.000e+00 },
        {+1.000e+00,+1.000e+00 }   }
      {+3.000e+00,+5.000e+00}
      }
          main loop time = 0.016727
      """;

  private final Path file;
  private final SdpProblem problem = problem(2, 2);

  SolutionFilesTest(@TempDir Path folder) {
    file = folder.resolve("answer");
  }

  private static SdpProblem problem(int rows, int size) {
    SdpProblem.Builder builder = new SdpProblem.Builder(rows);
    int block = builder.addBlock(size);
    int free = builder.addFree();
    builder.cost(block, 0, 0, 1);
    builder.cost(block, 1, 1, 1);
    builder.freeCost(free, 1);
    builder.entry(0, block, 0, 1, 0.5);
    builder.rhs(0, 1);
    builder.freeEntry(1, free, 1);
    builder.rhs(1, -2);
    return builder.build();
  }

  private SdpPoint read(String text, SdpProblem of) throws IOException {
    return SolutionFiles.read(Files.writeString(file, text), of);
  }

  private void assertRefused(String cause, String text, SdpProblem of) {
    String message = assertThrows(SdpFormatException.class, () -> read(text, of)).toString();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void bothFormatsGiveTheOptimalPoint() throws IOException {
    for (String text :
        List.of(CSDP, SDPA, "\uFEFF" + CSDP.replace("\n", "\r\n"), SDPA.replace("\n", "\r\n"))) {
      SdpPoint point = read(text, problem);
      assertArrayEquals(new double[] {1, 1, 1, 1}, point.block(0));
      assertArrayEquals(new double[] {-2}, point.free());
      assertArrayEquals(new double[] {2, 1}, point.y());
      assertEquals(SdpStatus.OPTIMAL, SolutionFiles.assess(problem, point, 0).status());
    }
  }

  @Test
  void aPointOutsideTheConeIsMeasuredAsSuch() throws IOException {
    SdpPoint point = read(CSDP.replace("2 1 1 1 1.0", "2 1 1 1 -0.5"), problem);
    SdpSolution solution = SolutionFiles.assess(problem, point, 0);
    assertEquals(SdpStatus.FAILED, solution.status());
    assertEquals(1.0 / 3, solution.dimacs().primalCone(), 1e-12);
  }

  @Test
  void filesThatDoNotFitSayWhy() {
    assertRefused("has 3 constraints, but this line has 2 numbers", CSDP, problem(3, 2));
    assertRefused("has 3 constraints, but this line has 2 numbers", SDPA, problem(3, 2));
    assertRefused("block 1 of xMat should have size 3", SDPA, problem(2, 3));
    assertRefused("ends before the matrix X", CSDP.substring(0, CSDP.indexOf("2 1 1 1")), problem);
    assertRefused("found no yMat", SDPA.substring(0, SDPA.indexOf("yMat")), problem);
    assertRefused("not NOPRINT", SDPA.replace("{-2.000e+00,-1.000e+00}", "NOPRINT"), problem);
    assertRefused("neither a CSDP solution nor", "", problem);
  }

  @Test
  void damagedFilesAreRefusedOrReadButNeverCrash() throws IOException {
    Random random = new Random(6);
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      try {
        SdpPoint point =
            read(SdpaFormatTest.mutated(trial % 2 == 0 ? CSDP : SDPA, random), problem);
        SdpSolution solution = SolutionFiles.assess(problem, point, 0);
        assertTrue(
            solution.status() != SdpStatus.OPTIMAL || Math.abs(solution.primalObjective()) < 1e-4);
      } catch (SdpFormatException e) {
        refused++;
      }
    }
    assertTrue(refused > 500 && refused < 1900, "refused " + refused);
  }
}
