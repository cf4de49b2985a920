package org.dissi.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dissi.algebra.Polynomial;
import org.dissi.claim.Plant;
import org.dissi.dsl.problem.Diagnostic;
import org.dissi.dsl.problem.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private static String chain(int length, IntFunction<String> link) {
    return IntStream.range(0, length).mapToObj(link).collect(Collectors.joining(" "));
  }

  static Stream<String> pastALimit() {
    return Stream.of(
        "output y = " + "(".repeat(20_000) + "x" + ")".repeat(20_000),
        "const k = " + "[".repeat(20_000),
        "output y = " + "- ".repeat(20_000) + "x",
        "const k = " + "1^".repeat(20_000) + "1",
        "const k = " + "1^-(1 + ".repeat(5000) + "1" + ")".repeat(5000),
        "const k = 1e999999999",
        "const k = 1e-99999999999999999999",
        "const k = " + "7".repeat(5000),
        "const k = (9^999)^999",
        "output y = x^1000000000000",
        "output y = x" + "⁹".repeat(30),
        "output y = x^101",
        "input a, b, c, d, e, f  output y = (1 + x + u + a + b + c + d + e + f)^60",
        "input a, b, c, d, e, f  basis z = monomials([x, u, a, b, c, d, e, f], 100..100)",
        "input " + chain(Limits.VARIABLES, i -> "u" + i + ",") + " last",
        "state " + chain(Limits.STATES, i -> "x" + i + ",") + " last",
        "output y = previous(x, 300)",
        "output y = previous(x, 2000000000)",
        "basis z = [lags(x, 0..200), lags(u, 0..200)]",
        "state a, b, c  basis z = monomials([x, u, a, b, c], 0..11)  next a = unknown(z)  next b = unknown(z)  next c = unknown(z)",
        "controller c { u = 0  input " + chain(Limits.VARIABLES, i -> "w" + i + ",") + " last }",
        "state w  next w = u^60  controller c { u = x^2 }  verify v { supply 1  under c }",
        chain(2000, i -> "const k" + i + " = k" + (i + 1)) + " const k2000 = 1",
        "const k0 = 3 " + chain(40, i -> "const k" + (i + 1) + " = k" + i + "*k" + i),
        "supply s0(a) = a*u "
            + chain(60, i -> "supply s" + (i + 1) + "(a) = s" + i + "(a) + s" + i + "(a + 1)"),
        chain(2000, i -> "supply s" + i + " = s" + (i + 1)) + " supply s2000 = u",
        "data r = trajectory \"example1.csv\" { x = previous(column(1), 2000000000) }",
        "verify v { supply 1 storage degree 1000 }",
        " ".repeat(Limits.FILE_BYTES));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("pastALimit")
  void pastALimitComesARefusal(String members) {
    Specification specification = Specs.system(Specs.KNOWN + members);
    assertEquals(
        Set.of("limit"),
        specification.diagnostics().stream().map(Diagnostic::code).collect(Collectors.toSet()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(]+", "((1])+", "{", "verify v { ", "system ", "const "})
  void endlessNonsenseEndsInSyntaxErrors(String piece) {
    assertEquals(
        "syntax",
        Specs.system(Specs.KNOWN + "const k = " + piece.repeat(10_000))
            .diagnostics()
            .get(0)
            .code());
  }

  /** The deepest texts that are allowed must fit the stack of an editor's worker thread. */
  @Test
  void aSignalBeyondFloatingPointIsRefused() {
    String members =
        Specs.KNOWN + "data run = trajectory \"example1.csv\" { x = %s * column(\"x\") }";
    for (String factor : List.of("1e400", "1e101", "1e-101", "1e-400")) {
      List<Diagnostic> found = Specs.system(members.formatted(factor)).fullDiagnostics();
      assertEquals(1, found.size(), factor);
      assertTrue(found.get(0).message().contains("between 1e-100 and 1e100"), factor);
    }
    for (String factor : List.of("1e99", "1e-99", "0")) {
      assertEquals(List.of(), Specs.system(members.formatted(factor)).fullDiagnostics(), factor);
    }
  }

  @Test
  void aDensePlantOfTheLargestSizeIsTaken() throws SpecificationException {
    Random random = new Random(1);
    IntFunction<String> row =
        i -> chain(Limits.STATES, j -> random.nextDouble() / 300 + "*x" + j + " +") + " u";
    Plant plant =
        Specs.claim(
                "input u "
                    + chain(
                        Limits.STATES, i -> "state x" + i + "  next x" + i + " = " + row.apply(i))
                    + chain(2, i -> " output y" + i + " = " + row.apply(i))
                    + " verify v { minimize g  supply l2gain(g) }")
            .plant();
    assertEquals(300 * 301, plant.knownParts().stream().mapToInt(Polynomial::size).sum());
  }

  @Test
  void withinTheLimitsAllIsTaken() throws Exception {
    List<String> texts =
        List.of(
            "output y = "
                + "(1 + 2*".repeat(Limits.NESTING - 1)
                + "x"
                + ")".repeat(Limits.NESTING - 1),
            chain(190, i -> "supply s" + i + "(a) = a + s" + (i + 1) + "(a)")
                + " supply s190(a) = u",
            chain(390, i -> "const k" + i + " = k" + (i + 1)) + " const k390 = 1",
            "output y = " + chain(20_000, i -> "0.5*x*u +") + " 1",
            "input a, b, c, d, e, f  output y = (1 + x + u + a + b + c + d + e + f)^8  basis z = monomials([x, u, a, b, c, d, e, f], 1..6)");
    FutureTask<List<Diagnostic>> task =
        new FutureTask<>(
            () ->
                texts.stream()
                    .flatMap(text -> Specs.system(Specs.KNOWN + text).diagnostics().stream())
                    .toList());
    new Thread(null, task, "small stack", 512 << 10).start();
    assertEquals(List.of(), task.get());
  }
}
