package org.dissi.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.dissi.dsl.ClaimSource;
import org.dissi.verify.progress.Progress;
import org.dissi.verify.result.CannotExport;
import org.dissi.verify.result.Result;
import org.dissi.verify.result.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrategyTest {
  private static final String BEST = "minimize g  supply l2gain(g)  on box  from run with sensor";

  /** Collects the improvements, and cancels after so many. */
  private static final class Follower implements Progress {
    private final List<Result> improvements = new ArrayList<>();
    private final int patience;

    Follower(int patience) {
      this.patience = patience;
    }

    @Override
    public boolean cancelled() {
      return improvements.size() >= patience;
    }

    @Override
    public void improved(Result best) {
      improvements.add(best);
    }
  }

  private static Result follow(Follower follower) {
    return Claims.verify(Claims.source(Claims.EXAMPLES, Claims.SCALAR, BEST), follower);
  }

  private static void assertSays(String expected, Result result) {
    String text = result.message() + " " + String.join(" ", result.notes());
    assertTrue(text.contains(expected), text);
  }

  @Test
  void climbsToTheBestBoundThatTheDataAllow() {
    Follower follower = new Follower(Integer.MAX_VALUE);
    Result result = follow(follower);
    assertEquals(
        "proved: ℓ2-gain from u to x ≤ 5.41 on box, for every system that explains 20 samples;"
            + " the best possible bound lies in [5.40, 5.41]",
        result.message());
    List<Double> bounds = follower.improvements.stream().map(Claims::bound).toList();
    assertTrue(bounds.get(0) > 13, bounds::toString);
    assertEquals(bounds.stream().sorted((a, b) -> Double.compare(b, a)).toList(), bounds);
    assertEquals(
        result.bound(),
        Claims.verify(Claims.SCALAR, BEST + " " + result.proof().clauses()).bound());
  }

  @Test
  void keepsTheBestBoundOnCancel() {
    Follower follower = new Follower(1);
    Result result = follow(follower);
    assertEquals(Claims.bound(follower.improvements.get(0)), Claims.bound(result));
    assertSays("stopped early", result);
  }

  @Test
  void saysSoWhenCancelledAtOnce() {
    Result result = follow(new Follower(0));
    assertEquals(Verdict.INCONCLUSIVE, result.verdict());
    assertSays("stopped before", result);
  }

  @Test
  void namesTheAssumptions() {
    List<String> assumptions =
        Claims.verify(Claims.SCALAR, BEST + " method separate").assumptions();
    assertEquals("The plant obeys next x = unknown([x, x^2, u]).", assumptions.get(0));
    assertTrue(
        assumptions.get(1).contains("samples 1 to 20 of run")
            && assumptions.get(1).contains("0.02"));
    assertTrue(assumptions.get(2).contains("stay in box"));
  }

  @Test
  void aWeakRelaxationIsInconclusiveAndNeverRefuted() {
    Result result = Claims.verify(Claims.SCALAR, BEST + " method cumulative");
    assertEquals(Verdict.INCONCLUSIVE, result.verdict());
    assertNull(result.bound());
    assertSays("method weighted or separate", result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [x, x^2, u] | run[1..2] | sensor | cannot tell these monomials apart: x, x^2, u
          [1, x, x^2] | run       | sensor | origin need not be an equilibrium
          [x, x^2, u] | run       | loose  | is unstable at the origin
          """)
  void explainsWhyThereIsNoBound(String basis, String samples, String noise, String reason) {
    Result result =
        Claims.verify(
            Claims.SCALAR.replace("[x, x^2, u]", basis) + "noise loose = each(d) { abs(d) <= 0.2 }",
            "minimize g  supply l2gain(g)  on box  from %s with %s  method separate"
                .formatted(samples, noise));
    assertNull(result.bound());
    assertSays(reason, result);
  }

  @Test
  void aRegionFarLargerThanTheSignalsCostsNothing() {
    String members =
        """
        state x1, x2  input u  output y = x1
        next x1 = 0.999*x1 + 0.01*x2
        next x2 = -0.01*x1 + 0.999*x2 + 0.01*u
        region huge = { abs(x1) <= 1e6, abs(x2) <= 1e6, abs(u) <= 1e-3 }
        """;
    double everywhere = Claims.bound(Claims.verify(members, "minimize g  supply l2gain(g)"));
    assertEquals(
        everywhere,
        Claims.bound(Claims.verify(members, "minimize g  supply l2gain(g)  on huge")),
        1e-3);
  }

  @Test
  void triesNoHigherDegreeForALinearPlant() {
    Result result =
        Claims.verify(Claims.SCALAR.replace("[x, x^2, u]", "[x, u]").replace("0.02", "0.06"), BEST);
    assertTrue(Claims.bound(result) > 5);
    assertTrue(result.log().stream().noneMatch(line -> line.contains("degree 4")));
  }

  @ParameterizedTest
  @CsvSource({"1e400*u, l2gain(1e500)", "u, 1e500*u^2 - 1e400*x^2"})
  void numbersBeyondFloatingPointAreNumericalTrouble(String drive, String supply) {
    Result result =
        Claims.verify("state x  input u  next x = 0.5*x + " + drive, "supply " + supply);
    assertEquals(Verdict.INCONCLUSIVE, result.verdict());
    assertSays("range of floating point", result);
  }

  @Test
  void anObjectiveWithoutLimitIsProvedFarOut() {
    String members = "state x  input u  next x = 0.5*x + u";
    assertTrue(Claims.bound(Claims.verify(members, "minimize g  supply x^2 - g*u^2")) <= -1000);
    assertEquals(0, Claims.bound(Claims.verify(members, "minimize g  supply g^2*u^2 + x^2")));
  }

  @Test
  void refusesWhatCannotFitAndNamesACheaperMethod() {
    ClaimSource source =
        Claims.source(
            Claims.EXAMPLES,
            """
            state x1, x2  input u
            basis z = monomials([x1, x2, u], 1..3)
            next x1 = unknown(z)  next x2 = unknown(z)
            region box = { abs(x1) <= 1, abs(x2) <= 1, abs(u) <= 1 }
            data run = trajectory "example2.csv"
            noise sensor = each(d1, d2) { norm(d1, d2) <= 0.02 * norm(x1, x2) }
            """,
            "supply l2gain(1000)  on box  from run with sensor  method general  storage degree 4");
    Result result = Claims.verify(source, Progress.NONE);
    assertEquals(Verdict.INCONCLUSIVE, result.verdict());
    assertSays("is too large: it has", result);
    CannotExport refusal =
        assertThrows(CannotExport.class, () -> Verifier.export(source.claim(), source.settings()));
    assertTrue(refusal.getMessage().contains("too large for any solver"), refusal.getMessage());
    assertSays("Try method weighted", result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x >= 1, x <= 0.5
          2 <= x <= 1
          x^2 + u^2 <= 1, x + u >= 1.5
          x^2 <= -1e-9
          x*u >= 1, abs(x) <= 0.5, abs(u) <= 1
          x >= 1e6, x <= 999999.9
          """)
  void anEmptyRegionProvesNothing(String region) {
    Result result =
        Claims.verify(
            "state x  input u  next x = u  region r = { " + region + " }", "supply -1  on r");
    assertEquals("inconsistent: the region r is empty", result.message());
  }
}
