package org.dissi.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dissi.algebra.Rationals;
import org.dissi.verify.result.Result;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Properties of the bounds for random polynomial systems with simulated noise. */
class NoisySystemsTest {
  private static final double NOISE = 0.01;
  private static final String GAIN = "minimize g  supply l2gain(g)  on box  ";

  /** The solver stops within this share of the optimum. */
  private static final double ACCURACY = 1e-3;

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("dissi.seeds", 4));
  }

  /** x1⁺ = a₀·x1 + a₁·x2 + a₂·x1·x2, x2⁺ = a₃·x2 + a₄·x1² + a₅·u. */
  private static final class TrueSystem {
    private final Random random;
    private final double[] a;
    private final List<double[]> samples = new ArrayList<>();

    TrueSystem(int seed, int count) {
      random = new Random(77 + 7919L * seed);
      a =
          new double[] {
            within(0.4),
            within(0.3),
            within(0.15),
            within(0.4),
            within(0.15),
            0.5 + random.nextDouble()
          };
      while (samples.size() < count) {
        double[] noise = {within(NOISE), within(NOISE)};
        double[] now = {within(1), within(1), within(0.3)};
        double[] next = step(now);
        if (Math.hypot(noise[0], noise[1]) < 0.999 * NOISE) {
          samples.add(
              new double[] {now[0], now[1], now[2], next[0] + noise[0], next[1] + noise[1]});
        }
      }
    }

    private double within(double bound) {
      return bound * (2 * random.nextDouble() - 1);
    }

    double[] step(double[] v) {
      return new double[] {
        a[0] * v[0] + a[1] * v[1] + a[2] * v[0] * v[1],
        a[3] * v[1] + a[4] * v[0] * v[0] + a[5] * v[2]
      };
    }

    /** The largest ratio of energies over sine waves from rest; all of them stay in the box. */
    double simulatedGain() {
      double best = 0;
      for (int k = 0; k <= 32; k++) {
        double[] x = new double[2];
        double in = 0;
        double out = 0;
        for (int t = 0; t < 400; t++) {
          double u = 0.3 * Math.cos(Math.PI * k * t / 32);
          in += u * u;
          out += x[0] * x[0] + x[1] * x[1];
          x = step(new double[] {x[0], x[1], u});
          assertTrue(Math.abs(x[0]) <= 1 && Math.abs(x[1]) <= 1);
        }
        best = Math.max(best, Math.sqrt(out / in));
      }
      return best;
    }
  }

  /** Logs states and inputs in units that are `unit` times smaller. */
  private Result verify(List<double[]> samples, String unit, String clauses) throws IOException {
    List<String> lines = new ArrayList<>(List.of("x1,x2,u,x1_next,x2_next"));
    for (double[] sample : samples) {
      lines.add(
          IntStream.range(0, sample.length)
              .mapToObj(i -> BigDecimal.valueOf(sample[i]).setScale(9, RoundingMode.HALF_EVEN))
              .map(value -> value.multiply(new BigDecimal(unit)).toPlainString())
              .collect(Collectors.joining(",")));
    }
    Path file = Files.write(Files.createTempFile(folder, "samples", ".csv"), lines);
    String members =
        """
        state x1, x2  input u  const k = %s
        next x1 = unknown([x1, x2, x1*x2])
        next x2 = unknown([x2, x1^2, u])
        region box = { abs(x1) <= k, abs(x2) <= k, abs(u) <= 0.3*k }
        data points = samples "%s"
        noise sensor = each(d1, d2) { norm(d1, d2) <= %s*k }
        """
            .formatted(unit, file.getFileName(), NOISE);
    return Claims.verify(folder, members, GAIN + "from points with sensor  " + clauses);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void boundsLieAboveSimulationAndAboveWhatIsAttained(int seed) throws IOException {
    TrueSystem system = new TrueSystem(seed, 40);
    for (String method : List.of("cumulative", "weighted", "separate")) {
      Result result = verify(system.samples, "1", "method " + method);
      assertTrue(Claims.bound(result) >= system.simulatedGain(), result.message());
      assertTrue(Rationals.toDouble(result.attained()) <= Claims.bound(result), result.message());
    }
  }

  /** The longest record does not fit in one program, so its samples are priced. */
  @ParameterizedTest
  @MethodSource("seeds")
  void moreSamplesNeverWorsenSeparate(int seed) throws IOException {
    TrueSystem system = new TrueSystem(seed, 600);
    double before = Double.POSITIVE_INFINITY;
    for (int count : List.of(12, 100, 600)) {
      double bound = Claims.bound(verify(system.samples.subList(0, count), "1", "method separate"));
      assertTrue(
          bound <= before * (1 + ACCURACY), count + " samples: " + bound + " after " + before);
      assertTrue(bound >= system.simulatedGain());
      before = bound;
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void unitsAndRowOrderChangeNothing(int seed) throws IOException {
    List<double[]> samples = new TrueSystem(seed, 30).samples;
    List<double[]> shuffled = new ArrayList<>(samples);
    Collections.shuffle(shuffled, new Random(seed));
    for (String method : List.of("cumulative", "weighted", "separate")) {
      double bound = Claims.bound(verify(samples, "1", "method " + method));
      String unit = seed % 2 == 0 ? "37000" : "0.0000052";
      assertEquals(
          bound,
          Claims.bound(verify(shuffled, unit, "method " + method)),
          ACCURACY * bound,
          method);
    }
  }
}
