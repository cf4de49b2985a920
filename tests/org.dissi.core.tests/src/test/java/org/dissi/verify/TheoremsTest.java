package org.dissi.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each theorem against an independent formulation's optimum, or a gain known in closed form. */
class TheoremsTest {
  private static final String GAIN = "minimize g  supply l2gain(g)  ";

  /** x1⁺ = x2, x2⁺ = −0.2·x1 + 0.9·x2 + u has the ℓ2-gain √2 / 0.3, at frequency zero. */
  private static final double CHAIN_GAIN = Math.sqrt(2) / 0.3;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          from run[1..3] with sensor  method separate                         | 22.4103
          from run with sensor  method separate                               | 13.2906
          from run[1..3] with sensor  method cumulative                       | 24.9374
          from run[1..6] with burst  method cumulative                        | 22.5900
          from run[1..6] with matrix  method cumulative                       | 22.5900
          from run[1..6] with sensor  from run with sensor  method cumulative | 22.5900
          from run[1..6] with burst  from run with quartic  storage degree 2  | 13.2906
          from run with quartic  method general                               | 13.2906
          from run with twoSided  method separate                             | 13.2906
          from run[1..6] with twoSided  method cumulative                     | 22.5900
          from run with sensor  method separate  storage degree 2 parametrized | 13.2906
          """)
  void reachesTheReferenceForExampleOne(String clauses, double reference) {
    String noises =
        """
        noise burst = energy(6 * 0.02^2)
        noise matrix = cumulative(1, 0, -6 * 0.02^2)
        noise quartic = each(d) { d^4 <= 0.02^4 }
        noise twoSided = each(d) { d <= 0.02, d >= -0.02 }
        """;
    double bound = Claims.bound(Claims.verify(Claims.SCALAR + noises, GAIN + "on box  " + clauses));
    assertEquals(reference, bound, 0.002 * reference);
  }

  /** Exact successors for the first state, and noise of at most the given size on the second. */
  private String chain(int noiseInMillionths, String members) throws IOException {
    Random random = new Random(5);
    List<String> lines = new ArrayList<>(List.of("x1,x2,u"));
    BigDecimal[] x = {BigDecimal.ZERO, BigDecimal.ZERO};
    for (int t = 0; t < 25; t++) {
      BigDecimal u = BigDecimal.valueOf(random.nextInt(201) - 100, 2);
      lines.add(x[0].toPlainString() + "," + x[1].toPlainString() + "," + u);
      BigDecimal noise =
          BigDecimal.valueOf(
              t == 0 ? 0 : random.nextInt(2 * noiseInMillionths + 1) - noiseInMillionths, 6);
      BigDecimal next =
          x[0].multiply(new BigDecimal("-0.2")).add(x[1].multiply(new BigDecimal("0.9")));
      x = new BigDecimal[] {x[1], next.add(u).add(noise)};
    }
    Files.write(folder.resolve("chain.csv"), lines);
    return "state x1, x2  input u  data run = trajectory \"chain.csv\"  basis z = [x1, x2, u]\n"
        + members;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x2         | each(d) { abs(d) <= 0.001 } through [[0], [1]]           | separate
          x2         | each(d) { abs(d) <= 0.001 } through [[0], [1]]           | cumulative
          x2         | each(d) { abs(d) <= 0.001 } through [[0], [1]]           | weighted
          unknown(z) | each(d) { abs(d) <= 0.0005 } through [[0], [2]]          | separate
          unknown(z) | each(d) { abs(d) <= 0.0005 } through [[0], [2]]          | weighted
          unknown(z) | energy(24e-6) through [[0], [1]]                         | cumulative
          unknown(z) | energy(0, 24e-6)                                         | cumulative
          unknown(z) | each(a, b) { abs(a) <= 0.0001, -0.001 <= b <= 0.002 }    | weighted
          unknown(z) | each(a, b) { abs(a) <= 0.0001, -0.001 <= b <= 0.002 }    | separate
          unknown(z) | each(a, b) { a >= -0.001, b >= -0.001, a + b <= 0.002 }  | separate
          unknown(z) | each(a, b) { norm(a, b) <= 0.01 * norm(x1, x2) }         | separate
          unknown(z) | each(a, b) { norm(a, b) <= 0.01 * norm(x1, x2) }         | weighted
          """)
  void takesNoiseOfEveryShape(String firstRow, String noise, String method) throws IOException {
    String members =
        chain(1000, "next x1 = " + firstRow + "  next x2 = unknown(z)  noise n = " + noise);
    double bound =
        Claims.bound(Claims.verify(folder, members, GAIN + "from run with n  method " + method));
    assertTrue(bound >= CHAIN_GAIN && bound <= 1.1 * CHAIN_GAIN, "bound " + bound);
  }

  @ParameterizedTest
  @CsvSource({"energy(0), cumulative", "'each(a, b) { norm(a, b) <= 0 }', separate"})
  void exactDataGiveTheGainOfTheModel(String noise, String method) throws IOException {
    String members = chain(0, "next x1 = unknown(z)  next x2 = unknown(z)  noise n = " + noise);
    double bound =
        Claims.bound(Claims.verify(folder, members, GAIN + "from run with n  method " + method));
    assertEquals(1.001 * CHAIN_GAIN, bound, 0.001 * CHAIN_GAIN);
  }

  @Test
  void recordsThatAreTooShortAloneExciteTogether() throws IOException {
    String members =
        chain(
            1000,
            "next x1 = x2  next x2 = unknown(z)  noise n = each(d) { abs(d) <= 0.001 } through [[0], [1]]");
    String clauses = "from run[3..4] with n  from run[11..12] with n  method cumulative";
    assertTrue(Claims.bound(Claims.verify(folder, members, GAIN + clauses)) >= CHAIN_GAIN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          norm(x1, x2, u) <= 1
          norm(x1, x2) <= 1
          x1 >= -1, x1 <= 1, x2 >= -1, x2 <= 1
          x1 >= -0.5, x2 >= -0.5, x1 + x2 <= 0.5
          x1^4 + x2^4 <= 1
          0 <= x1 <= 1, 0 <= x2 <= 1, 0 <= u <= 1
          """)
  void findsMultipliersForRegionsOfEveryShape(String region) {
    String members =
        """
        state x1, x2  input u
        next x1 = 0.5*x1 + 0.1*x1^2*x2
        next x2 = 0.5*x2 + 0.1*x1^3 + u
        region r = { %s }
        """
            .formatted(region);
    double bound = Claims.bound(Claims.verify(members, GAIN + "on r  storage degree 2"));
    assertTrue(bound >= 2 && bound < 2.2, "bound " + bound);
  }
}
