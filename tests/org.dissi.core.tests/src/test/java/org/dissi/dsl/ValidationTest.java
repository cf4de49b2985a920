package org.dissi.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidationTest {
  private static final String TWO = "state x1, x2  input u  next x1 = x2  next x2 = u ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "output y = z | unknown-name at z",
        "const x = 1 | duplicate-name at x",
        "region r = {} region r = {} | duplicate-name at r",
        "state z | missing-next at z",
        "next x = u | duplicate-next at x",
        "next u = x | misplaced at u",
        "output y = sin(x) | not-polynomial at sin",
        "output y = 1/x | not-polynomial at x",
        "output y = x/(1 - 1) | not-polynomial at (1 - 1)",
        "output y = x^0.5 | not-polynomial at 0.5",
        "output y = x^-1 | not-polynomial at -1",
        "output y = 2^x | not-polynomial at x",
        "output y = x⁻¹ | not-polynomial at x⁻¹",
        "output y = x^2^2 | ambiguous-power at x^2^2",
        "output y = abs(x) | misplaced at abs(x)",
        "output y = x(1) | misplaced at x",
        "const k = x | not-constant at x",
        "const a = b const b = a | cycle at a",
        "output y = y | cycle at y",
        "supply s = s | cycle at s",
        "basis z = [z] | cycle at z",
        "output y = [1] | misplaced at [1]",
        "basis z = [2*x] | basis at 2*x",
        "basis z = [x + u] | basis at x + u",
        "basis z = [x*u, u*x] | basis at u*x",
        "basis z = [] | basis at []",
        "basis z = x | basis at x",
        "basis z = monomials([x], 3..1) | basis at 1",
        "basis z = monomials([x^2], 1..2) | basis at [x^2]",
        "basis z = monomials([x], 2) | basis at 2",
        "state z next z = x*unknown([x]) | misplaced at unknown([x])",
        "state z next z = unknown([x])^2 | misplaced at unknown([x])",
        "state z next z = unknown() | arguments at unknown()",
        "region r = { abs(x) <= -1 } | inequality at -1",
        "region r = { abs(x) <= u } | inequality at u",
        "region r = { abs(x) >= 1 } | inequality at abs(x)",
        "region r = { -abs(x) <= 1 } | inequality at -abs(x)",
        "region r = { abs(x) <= -2*abs(u) } | inequality at -2*abs(u)",
        "region r = { abs(x) + abs(u) <= 1 } | inequality at abs(x) + abs(u)",
        "region r = { abs(x) <= 1 + abs(u) } | inequality at 1 + abs(u)",
        "region r = { x*abs(u) <= 1 } | inequality at x*abs(u)",
        "region r = { 0 <= x >= 1 } | inequality at 0 <= x >= 1",
        "region r = { abs(x, u) <= 1 } | arguments at abs(x, u)",
        "region r = { abs(abs(x)) <= 1 } | inequality at abs(x)",
        "noise n = each(a, b) { norm(a, b) <= 1 } | dimension at a, b",
        "noise n = each(u) { abs(u) <= 1 } | duplicate-name at u",
        "noise n = energy(-1) | noise at energy(-1)",
        "noise n = energy(1, 2) | dimension at energy(1, 2)",
        "noise n = 0.1 | noise at 0.1",
        "noise n = cumulative(-1, 0, 1) | unbounded-noise at -1",
        "noise n = cumulative([[1, 2], [2, 1]], 0, -1) | unbounded-noise at [[1, 2], [2, 1]]",
        "noise n = energy(1) through 0 | noise at 0",
        "noise n = energy(matrix \"none.csv\") | missing-file at \"none.csv\"",
        "data r = trajectory \"none.csv\" | missing-file at \"none.csv\"",
        "data r = trajectory \"example1.csv\" { x = column(\"xx\") } | missing-column at \"xx\"",
        "data r = trajectory \"example1.csv\" { x = x - 1 } | mapping at x",
        "data r = trajectory \"example1.csv\" { next x = 1 } | mapping at next x = 1",
        "data r = trajectory \"example1.csv\" { x = column(0) } | mapping at 0",
        "data r = trajectory \"example1.csv\" { shet 1 } | data-option at shet",
        "data r = trajectory \"example1.csv\" { x = previous(x) } | cycle at x = previous(x)",
        "data r = samples \"example1.csv\" | missing-column at \"example1.csv\"",
        "verify v { } | missing-clause at v",
        "verify v { supply 1 supply 2 } | duplicate-clause at supply",
        "verify v { supply 1 on nowhere } | unknown-name at nowhere",
        "verify v { minimize g supply passive } | objective at g",
        "verify v { minimize g supply g*u + g^2 } | objective at g*u + g^2",
        "verify v { minimize g supply g^3 } | objective at g^3",
        "verify v { minimize x supply x } | duplicate-name at x",
        "verify v { supply l2gain(x) } | not-constant at x",
        "verify v { supply l2gain } | arguments at l2gain",
        "supply s(a) = a*u verify v { supply s } | arguments at s",
        "supply s(a) = u/a verify v { minimize g supply s(g) } | not-polynomial at a",
        "supply s(a) = a/x | not-polynomial at x",
        "verify v { supply 1 storage degree 3 } | degree at 3",
        "verify v { supply 1 storage degree 0 } | degree at 0",
        "verify v { supply 1 multipliers degree 1 } | degree at 1",
        "verify v { supply 1 method seperate } | method at seperate",
        "verify v { minimize g supply g } verify w { supply g } | unknown-name at g",
        "data r = trajectory \"example1.csv\" noise n = energy(1) verify v { supply 1 from r with n } | needless-data at from r with n"
      })
  void eachFaultIsMarkedOnce(String members, String mark) {
    assertEquals(List.of(mark), Specs.marks(Specs.system(Specs.KNOWN + members)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "verify v { supply 1 } | missing-clause at v",
        "verify v { supply 1 from run[0..3] with n } | range at 0",
        "verify v { supply 1 from run[4..3] with n } | range at 3",
        "verify v { supply 1 from run[1..21] with n } | range at 1..21",
        "verify v { supply 1 from n with n } | misplaced at n",
        "noise e = energy(1) verify v { supply 1 from run with e method separate } | method at method separate",
        "noise q = each(d) { d^4 <= 1 } verify v { supply 1 from run with q method cumulative } | method at method cumulative",
        "verify v { supply 1 from run with n method separate storage degree 4 } | method at storage degree 4",
        "noise c = cumulative([[1, 0], [0, 2]], 0, -1) verify v { supply 1 from run with c } | dimension at from run with c"
      })
  void faultsOfClaimsWithData(String members, String mark) {
    Specification specification = Specs.system(Specs.UNKNOWN + members);
    assertEquals(List.of(mark), Specs.marks(specification));
    assertThrows(SpecificationException.class, specification.claims().get(0)::claim);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "verify v { supply passive } | dimension at passive",
            "verify v { supply qsr(-1, 1, 1) } | dimension at 1",
            "verify v { supply qsr([[1]], 0, 1) } | dimension at [[1]]",
        "noise n = energy([[1, 0], [0]]) | dimension at [0]",
            "noise n = energy([[1, 1], [0, 1]]) | noise at [[1, 1], [0, 1]]",
            "noise n = energy(1) through [0, 1] | dimension at 0",
        "noise n = energy(1) through [[1, 2], [2, 4]] | noise at [[1, 2], [2, 4]]",
            "noise n = each(a, b) { norm(a, b) <= 1 } through [[0], [1]] | dimension at a, b"
      })
  void faultsOfShape(String members, String mark) {
    assertEquals(List.of(mark), Specs.marks(Specs.system(TWO + members)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true | norm(a, b) <= 0.1*norm(x1, x2)",
        "true | a >= 0, b >= 0, a + b <= 1",
        "true | a^2 <= b, b <= 1",
        "true | a^4 + b^4 <= 1",
        "true | abs(a) <= 1, a^2 - b^2 >= 0",
        "true | -x1 <= a, a <= x1, abs(b) <= 1",
        "true | a^2*(1 + x1^2) + b^2 <= 1",
        "true | abs(a + b) <= 1, abs(a - b) <= 0",
        "false | abs(a) <= 1",
        "false | abs(a + 3*b) <= 1",
        "false | a >= 0, b >= 0, a - b <= 1",
        "false | a^2 <= b",
        "false | a^2 + b^2 >= 1",
        "false | a^2*b^2 <= 1",
        "false | 1 <= (a - 17*b)^4 <= 2",
        "false | (a - 17.3*b)^2 <= 1e-6*b^2 + 1",
        "false | a^3 <= 1, b^4 <= 1",
        "false | x1 <= 1"
      })
  void unboundedNoiseIsRejected(boolean bounded, String inequalities) {
    assertEquals(
        bounded ? List.of() : List.of("unbounded-noise at n"),
        Specs.marks(Specs.system(TWO + "noise n = each(a, b) { " + inequalities + " }")));
  }

  /** In the plane, a cone that holds a ray holds one along the edge of some half-plane. */
  @Test
  void boundednessOfPolygonsIsExact() {
    Random random = new Random(2);
    for (int round = 0; round < 200; round++) {
      List<int[]> normals =
          Stream.generate(() -> new int[] {random.nextInt(7) - 3, random.nextInt(7) - 3})
              .filter(n -> n[0] != 0 || n[1] != 0)
              .limit(2 + random.nextInt(4))
              .toList();
      boolean escapes =
          normals.stream()
              .anyMatch(
                  edge ->
                      IntStream.of(1, -1)
                          .anyMatch(
                              sign ->
                                  normals.stream()
                                      .allMatch(
                                          n -> sign * (n[0] * edge[1] - n[1] * edge[0]) >= 0)));
      String text =
          normals.stream()
              .map(n -> n[0] + "*a + " + n[1] + "*b >= -1")
              .collect(Collectors.joining(", "));
      assertEquals(
          !escapes, Specs.system(TWO + "noise n = each(a, b) { " + text + " }").isValid(), text);
    }
  }

  @Test
  void aSingularWeightIsOnlyAWarning() {
    Specification specification =
        Specs.system(Specs.KNOWN + "noise n = cumulative([[1, 1], [1, 1]], 0, -1)");
    assertEquals(List.of("unbounded-noise at [[1, 1], [1, 1]]"), Specs.marks(specification));
    assertTrue(specification.isValid());
  }

  @Test
  void namesDoNotCrossSystems() {
    String text =
        "system A { state x  const k = 1  next x = k }  system A { state x  next x = k }  system B { }";
    assertEquals(
        List.of("duplicate-name at A", "unknown-name at k", "no-state at B"),
        Specs.marks(Specification.parse(text, Specs.FILE)));
  }
}
