package org.dissi.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.dissi.verify.result.Result;
import org.dissi.verify.result.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Random plants, measured in open loop, under random controllers: the true plant's runs must
 * respect all that is proved.
 */
class LoopsTest {
  private static final int LOOPS = Integer.getInteger("dissi.loops", 10);
  private static final double NOISE = 0.002;

  @TempDir Path folder;

  /** x⁺ = pole·x + bend·x² + u, under u = gain·e + i, i⁺ = i + reset·e. */
  private record Loop(double pole, double bend, double gain, double reset) {
    static Loop random(Random random, boolean linear) {
      double pole = round(0.5 + 0.7 * random.nextDouble());
      return new Loop(
          pole,
          linear ? 0 : round(0.3 * random.nextDouble() - 0.15),
          round(pole - 0.5 * random.nextDouble()),
          round(0.05 + 0.15 * random.nextDouble()));
    }

    double next(double x, double u) {
      return pole * x + bend * x * x + u;
    }

    String members(Path folder, Random random, double limit) throws IOException {
      StringBuilder csv = new StringBuilder("x,u,x_next\n");
      for (int k = 0; k < 40; k++) {
        double x = round(2 * random.nextDouble() - 1);
        double u = round(2 * random.nextDouble() - 1);
        csv.append(
            x + "," + u + "," + (next(x, u) + 0.9 * NOISE * (2 * random.nextDouble() - 1)) + "\n");
      }
      Files.writeString(folder.resolve("open.csv"), csv);
      return """
          state x  input u  next x = unknown([x, %su])
          data run = samples "open.csv"
          noise n = each(d) { abs(d) <= %s }
          controller pi { state i  input r  output e = r - x  next i = i + %s*e  u = %s*e + i }
          region box = { abs(x) <= %s, abs(r) <= 0.1 }
          """
          .formatted(bend == 0 ? "" : "x^2, ", NOISE, reset, gain, limit);
    }

    /**
     * The largest |x|, and the largest ratio of the energies of e and r at any time, under steps of
     * a random pace.
     */
    double[] simulate(Random random) {
      int pace = 1 + random.nextInt(12);
      double[] worst = new double[2];
      double x = 0;
      double i = 0;
      double r = 0.1;
      double errors = 0;
      for (int t = 1; t <= 300; t++) {
        double e = r - x;
        errors += e * e;
        x = next(x, gain * e + i);
        i += reset * e;
        worst =
            new double[] {
              Math.max(worst[0], Math.abs(x)), Math.max(worst[1], Math.sqrt(errors / (0.01 * t)))
            };
        r = t % pace == 0 && random.nextInt(8) > 0 ? -r : r;
      }
      return worst;
    }

    /** Whether the linear loop stays stable with this factor in it, by Jury's test. */
    boolean isStable(double factor) {
      double trace = pole - factor * gain + 1;
      double determinant = pole - factor * gain + factor * reset;
      return Math.abs(determinant) < 1 && Math.abs(trace) < 1 + determinant;
    }

    /** In degrees. */
    double phaseMargin() {
      double least = 180;
      double before = Double.POSITIVE_INFINITY;
      for (double angle = 1e-4; angle < Math.PI; angle += 1e-4) {
        Complex z = new Complex(Math.cos(angle), Math.sin(angle));
        Complex open =
            z.subtract(1).reciprocal().multiply(reset).add(gain).divide(z.subtract(pole));
        if ((open.abs() - 1) * (before - 1) <= 0) {
          least = Math.min(least, Math.abs(Math.toDegrees(open.negate().getArgument())));
        }
        before = open.abs();
      }
      return least;
    }
  }

  private static double round(double value) {
    return Math.round(100 * value) / 100.0;
  }

  @Test
  void noRunLeavesAProvedRegionOrBreaksAProvedBound() throws IOException {
    Map<Verdict, Integer> verdicts = new HashMap<>();
    for (int seed = 0; seed < LOOPS; seed++) {
      Random random = new Random(77L * seed + 1);
      Loop loop = Loop.random(random, seed % 2 == 0);
      double limit = seed % 5 == 4 ? 0.11 : 0.8;
      Result result =
          Claims.verify(
              folder,
              loop.members(folder, random, limit),
              "minimize g  supply l2gain(g)  stays in box  under pi  from run with n");
      verdicts.merge(result.verdict(), 1, Integer::sum);
      for (int run = 0; run < 60 && result.verdict() == Verdict.PROVED; run++) {
        double[] worst = loop.simulate(random);
        assertTrue(
            worst[0] <= limit && worst[1] <= Claims.bound(result), seed + ": " + result.message());
        assertFalse(String.join(" ", result.assumptions()).contains("does not say that they do"));
      }
    }
    assertTrue(
        verdicts.getOrDefault(Verdict.PROVED, 0) >= 0.7 * LOOPS
            && verdicts.containsKey(Verdict.REFUTED),
        verdicts.toString());
  }

  @Test
  void theTrueLoopHasTheMarginsThatAreStated() throws IOException {
    Pattern margins =
        Pattern.compile("gain margin ≥ (\\S+) .* and ≥ (\\S+) downward; phase margin ≥ (\\S+)°");
    for (int seed = 0; seed < LOOPS; seed++) {
      Random random = new Random(31L * seed + 5);
      Loop loop = Loop.random(random, true);
      Result result =
          Claims.verify(
              folder,
              loop.members(folder, random, 1),
              "minimize g  supply l2gain(g)  under pi  from run with n");
      Matcher stated = margins.matcher(String.join("\n", result.notes()));
      assertTrue(stated.find(), result.message());
      assertTrue(
          loop.isStable(Double.parseDouble(stated.group(1)))
              && loop.isStable(1 / Double.parseDouble(stated.group(2))),
          stated.group());
      assertTrue(loop.phaseMargin() >= Double.parseDouble(stated.group(3)), stated.group());
    }
  }

  @Test
  void onlyASensitivityGivesMargins() {
    String plant = "state x  input u  next x = 0.5*x + u  ";
    for (String controller :
        List.of(
            "input r  output e = r - x  u = 0.3*e - 0.1*x",
            "input r  output y = x  u = 0.3*(r - x)",
            "input r  output e = 2*(r - x)  u = 0.1*e")) {
      Result result =
          Claims.verify(
              plant + "controller c { " + controller + " }",
              "minimize g  supply l2gain(g)  under c");
      assertTrue(
          Claims.bound(result) > 0
              && result.notes().stream().noneMatch(note -> note.startsWith("Margins")),
          controller);
    }
  }

  @Test
  void aLoopThatAnAllowedPlantMakesUnstableIsRefuted() throws IOException {
    // The true loop has its poles just inside the unit circle, and the data cannot tell.
    String members = new Loop(0.9, 0, 0.1, 0.1999).members(folder, new Random(2), 1);
    Result result =
        Claims.verify(folder, members, "minimize g  supply l2gain(g)  under pi  from run with n");
    assertTrue(
        result
            .message()
            .startsWith("refuted: a system that explains 40 samples is unstable under pi"),
        result.message());
  }

  @Test
  void aStartOutsideTheRegionIsSaidToBe() {
    String members =
        "state x, z  input u  next x = 0.5*x + u  next z = 0.5*z  region box = { abs(x) <= 1, abs(z) <= 1, abs(u) <= 0.1 }  region disc = { norm(x, z) <= 1.2 }";
    assertEquals(
        "refuted: the start is not inside box",
        Claims.verify(members, "stays in box  starting in disc").message());
  }

  @Test
  void aWitnessThatNoRunReachesBringsTheAdviceToStay() {
    String members =
        "state x  input u  next x = x^2 + u  region box = { abs(x) <= 1, abs(u) <= 0.01 }";
    assertTrue(
        String.join(" ", Claims.verify(members, "minimize g  supply l2gain(g)  on box").notes())
            .contains("'stays in box'"));
    assertEquals(
        1.0103,
        Claims.bound(Claims.verify(members, "minimize g  supply l2gain(g)  stays in box")),
        0.003);
  }

  @ParameterizedTest
  @CsvSource({"0.5, PROVED", "0.32, REFUTED"})
  void aDelayedInputMayReachItsLimit(String limit, Verdict verdict) {
    // Inputs of size 1 take x to 1/3.
    String plant = "state x  input u  next x = 0.5*x + 0.2*previous(x) + 0.1*previous(u, 2)";
    String region = " region box = { abs(x) <= " + limit + ", abs(u) <= 1 }";
    assertEquals(verdict, Claims.verify(plant + region, "stays in box").verdict());
    String relay = " controller c { input r  u = r }";
    assertEquals(verdict, Claims.verify(plant + region + relay, "stays in box  under c").verdict());
  }

  @Test
  void runsStayAroundAnOperatingPointFarFromTheOrigin() {
    String members =
        "state x  input u  next x = 1000 + 0.5*(x - 1000) + u  region box = { 999 <= x <= 1001, abs(u) <= 0.4 }  region near = { 999.9 <= x <= 1000.1 }";
    assertEquals(
        Verdict.PROVED, Claims.verify(members, "stays in box  starting in near").verdict());
  }
}
