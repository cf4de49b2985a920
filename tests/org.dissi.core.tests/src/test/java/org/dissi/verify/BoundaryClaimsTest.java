package org.dissi.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.dissi.verify.result.Result;
import org.dissi.verify.result.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Claims that hold with no margin, and their neighbours that fail by next to none. */
class BoundaryClaimsTest {
  private static final Map<String, String> SYSTEMS =
      Map.of(
          "integrator", "state x  input u  output y = x + u/2  next x = x + u",
          "tank", "state x  input u  output y = 1.37*x + 1.37*0.0123*u/2  next x = x + 0.0123*u",
          "rotation",
              """
              state x1, x2  input u  output y = 0.6*x1 - 0.8*x2 + u/2
              next x1 = 0.6*x1 - 0.8*x2 + u  next x2 = 0.8*x1 + 0.6*x2
              """,
          "partlyLossy",
              "state x1, x2  input u  output y = x1 + x2 + 2*u  next x1 = x1 + u  next x2 = 0.3*x2 + u",
          "allPass", "state x  input u  output y = 0.75*x - 0.5*u  next x = 0.5*x + u",
          "lag", "state x  input u  next x = 0.5*x + u",
          "cubicStore",
              "state x  input u  output y = (4*x^3 + 6*x^2*u + 4*x*u^2 + u^3)/4  next x = x + u",
          "static",
              "state x  input u, v  next x = 0  region positive = { 0 <= u <= 1 }  region line = { u <= v, u >= v }");

  private static Result verify(String system, String clauses) {
    return Claims.verify(SYSTEMS.get(system), clauses);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          integrator  | passive                       |
          tank        | passive                       |
          rotation    | passive                       |
          partlyLossy | passive                       |
          allPass     | l2gain(1)                     |
          lag         | l2gain(2)                     |
          lag         | 9*(u - 1.2)^2 - (x - 2.4)^2   |
          cubicStore  | passive                       |
          static      | (u - v)^2                     |
          static      | (0.37*u - 1.234*v + 5)^2      |
          static      | (u^2 - v)^2 + (u*v - 1)^2     |
          static      | u                             | on positive
          static      | 1 - u^3                       | on positive
          static      | u - v                         | on line
          """)
  void areProvedExactly(String system, String supply, String region) {
    Result result = verify(system, "supply " + supply + " " + (region == null ? "" : region));
    assertEquals(Verdict.PROVED, result.verdict(), () -> String.join("\n", result.log()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          integrator | inputPassive(1e-11)
          rotation   | outputPassive(1e-11)
          allPass    | l2gain(1 - 1e-11)
          lag        | l2gain(2 - 1e-11)
          static     | (u - v)^2 - 1e-11*u^2
          static     | (u - v)^2 - 1e-30
          """)
  void areNeverProvedWhenFalse(String system, String supply) {
    assertNotEquals(Verdict.PROVED, verify(system, "supply " + supply).verdict());
  }

  @Test
  void anObjectiveWithoutInteriorStillGetsItsBound() {
    assertEquals(
        0, Claims.bound(verify("integrator", "maximize nu  supply inputPassive(nu)")), 1e-5);
    double gain = Claims.bound(verify("lag", "minimize g  supply g^2*(u - 1.2)^2 - (x - 2.4)^2"));
    assertTrue(gain >= 2 && gain <= 2.004, "bound " + gain);
  }

  @Test
  void theLosslessStorageIsTheOnlyOne() {
    assertEquals("0.5*x^2", verify("integrator", "supply passive").proof().formula());
  }
}
