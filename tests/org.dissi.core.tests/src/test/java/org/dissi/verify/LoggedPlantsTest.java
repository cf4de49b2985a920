package org.dissi.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.dissi.algebra.Rationals;
import org.dissi.verify.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Incremental claims on confidence sets, from input-output logs about an unknown operating point.
 */
class LoggedPlantsTest {
  private static final String GAIN = "minimize g  supply l2gain(g)  incremental  from log with n";

  @TempDir Path folder;

  @Test
  void aSlowPlantsBoundCoversItAndMeetsItsWitness() throws IOException {
    for (int seed = 0; seed < 4; seed++) {
      SlowLog.write(folder, seed, 0.99, 20);
      Result result = Claims.verify(folder, SlowLog.MEMBERS, GAIN);
      double bound = Claims.bound(result);
      assertTrue(
          2 <= bound && bound <= 1.01 * Rationals.toDouble(result.attained()), result.message());
    }
  }

  @Test
  void filtersTightenTheBoundAndTheirProofRepeats() {
    Result result = Claims.verify(SlowLog.HEATER, GAIN);
    double bound = Claims.bound(result);
    assertEquals(
        bound,
        Claims.bound(Claims.verify(SlowLog.HEATER, GAIN + "  " + result.proof().clauses())),
        1e-9);
    assertTrue(
        Claims.bound(Claims.verify(SlowLog.HEATER, GAIN + "  method cumulative")) > 1.05 * bound);
  }

  @Test
  void theOperatingPointDoesNotMatterButWithoutIncrementalItIsBlamed() throws IOException {
    SlowLog.write(folder, 1, 0.9, 0);
    double centred = Claims.bound(Claims.verify(folder, SlowLog.MEMBERS, GAIN));
    SlowLog.write(folder, 1, 0.9, 5000);
    Result far = Claims.verify(folder, SlowLog.MEMBERS, GAIN);
    assertEquals(centred, Claims.bound(far), 1e-3 * centred);
    assertTrue(
        far.message().contains(", for every system in the 99 % confidence set"), far.message());
    assertTrue(
        far.notes().stream()
            .anyMatch(note -> note.startsWith("Exact:") && note.contains("Statistical:")));
    assertFalse(String.join(" ", far.assumptions()).contains("next previous"));
    Result plain = Claims.verify(folder, SlowLog.MEMBERS, GAIN.replace("incremental", ""));
    assertTrue(plain.message().endsWith("add the clause 'incremental'"), plain.message());
    assertFalse(String.join(" ", plain.notes()).contains("more data"));
  }

  @Test
  void theRisksOfTwoSetsAddUpAndOtherBoundsJoinIn() throws IOException {
    SlowLog.write(folder, 2, 0.9, 20);
    String halves = GAIN.replace("log", "log[1..400]") + "  from log[401..790] with n";
    assertTrue(
        Claims.verify(folder, SlowLog.MEMBERS, halves)
            .message()
            .contains("in the 98 % confidence set"));
    String bounded = SlowLog.MEMBERS + "noise e = each(d) { abs(d) <= BOUND }";
    Result both =
        Claims.verify(folder, bounded.replace("BOUND", "0.02"), GAIN + "  from log[1..50] with e");
    assertTrue(
        both.message().contains("in the 99 % confidence set that explains 50 samples"),
        both.message());
    Result tight =
        Claims.verify(folder, bounded.replace("BOUND", "0.001"), GAIN + "  from log[1..50] with e");
    assertTrue(tight.message().matches("inconsistent: .* in place of 0.001"), tight.message());
  }

  @Test
  void aNonlinearOutputIsComparedAtBothRuns() {
    // The output's slope is at most 2 on the region, and the state's gain is 2.
    String members =
        "state x  input u  output y = x^2  next x = 0.5*x + u  region r = { abs(x) <= 1 }";
    assertEquals(
        4,
        Claims.bound(Claims.verify(members, "minimize g  supply l2gain(g)  incremental  on r")),
        0.01);
  }
}
