package org.dissi.report.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.dissi.algebra.Rationals;
import org.dissi.report.plot.Series.Style;
import org.dissi.verify.Claims;
import org.dissi.verify.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plots of verified claims, against what their plants are known to do. */
class ResultPlotsTest {
  private static final String LOGGED =
      "state y  input u  data log = trajectory \"log.csv\"  noise n = gaussian(0.99) ";
  private static final String GAIN = "minimize g  supply l2gain(g)  incremental  from log with n";

  @TempDir Path folder;

  /** Of y⁺ = a·y + b·previous(y) + u + 3, every half second; the input is noise less feedback·y. */
  private void log(long seed, double a, double b, double feedback) throws IOException {
    Random random = new Random(seed);
    StringBuilder rows = new StringBuilder("Time [s],u [V],y [K]\n");
    double y = 0;
    double before = 0;
    for (int k = 0; k < 400; k++) {
      double u = random.nextGaussian() - feedback * y;
      rows.append(k / 2.0 + "," + u + "," + y + "\n");
      double next = a * y + b * before + u + 3 + 0.1 * random.nextGaussian();
      before = y;
      y = next;
    }
    Files.writeString(folder.resolve("log.csv"), rows);
  }

  private static Series series(Plot plot, String label) {
    return plot.series().stream()
        .filter(s -> s.label().startsWith(label))
        .findFirst()
        .orElseThrow();
  }

  private static double max(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).max().orElseThrow();
  }

  /** Of 1/(z − a − b/z). */
  private static double gain(double a, double b, double angle) {
    return 1 / Math.hypot((1 - b) * Math.cos(angle) - a, (1 + b) * Math.sin(angle));
  }

  @Test
  void aKnownPlantsCurveIsItsTransferFunction() {
    Result result =
        Claims.verify(
            "state x  input u  output y = 2*x + 7  next x = 1.2*x - 0.8*previous(x) + u + 1",
            "supply l2gain(30)  incremental");
    Plot plot = Plots.of(result).get("Frequency").get(0);
    Series curve = series(plot, "model");
    for (int i = 0; i < curve.x().length; i++) {
      assertEquals(2 * gain(1.2, -0.8, curve.x()[i]), curve.y()[i], 1e-6);
    }
    assertEquals("frequency [rad/step]", plot.x().label());
    assertEquals(30, series(plot, "proved 30").y()[0], 1e-12);
    // |denominator|² is least where cos ω = a·(b − 1)/(4·b).
    assertEquals(Math.acos(1.2 * 1.8 / 3.2), series(plot, "worst").x()[0], 1e-4);
  }

  @Test
  void onlyAGainClaimDrawsItsBound() {
    String plant = "state x  input u  output y = x + u  next x = 0.5*x + u";
    assertEquals(List.of("model", "worst"), labels(Claims.verify(plant, "supply passive")));
    assertEquals(
        List.of("model", "claimed 2", "worst"), labels(Claims.verify(plant, "supply 4*u^2 - y^2")));
    assertFalse(
        Plots.of(Claims.verify("state x  input u  next x = 0.5*x + u^3", "supply passive"))
            .containsKey("Frequency"));
  }

  private static List<String> labels(Result result) {
    return Plots.of(result).get("Frequency").get(0).series().stream().map(Series::label).toList();
  }

  @Test
  void theBandHoldsThePlantReachesTheWitnessAndKeepsUnderTheProof() throws IOException {
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed + 100);
      double b = -0.7 * random.nextDouble();
      double a = (1 - b) * 0.8 * (2 * random.nextDouble() - 1);
      log(seed, a, b, 0);
      Result result =
          Claims.verify(folder, LOGGED + "next y = unknown([y, previous(y), u, 1])", GAIN);
      Plot plot = Plots.of(result).get("Frequency").get(0);
      Series band = series(plot, "allowed");
      for (int i = 0; i < band.x().length / 2; i++) {
        double truth = gain(a, b, band.x()[i] / 2);
        assertTrue(
            band.y()[band.y().length - 1 - i] < truth && truth < band.y()[i], "seed " + seed);
      }
      double worst = series(plot, "worst").y()[0];
      assertTrue(Rationals.toDouble(result.attained()) <= worst && worst <= Claims.bound(result));
      assertEquals("frequency [rad/s]", plot.x().label());
      assertEquals("gain [K per V]", plot.y().label());
    }
  }

  @Test
  void aMissingLagShowsInTheFitAndTheCorrelation() throws IOException {
    log(1, 1.2, -0.6, 0);
    Map<String, List<Plot>> right =
        Plots.of(Claims.verify(folder, LOGGED + "next y = unknown([y, previous(y), u, 1])", GAIN));
    Map<String, List<Plot>> wrong =
        Plots.of(Claims.verify(folder, LOGGED + "next y = unknown([y, u, 1])", GAIN));
    Plot fit = right.get("Fit").get(0);
    assertEquals(List.of("time [s]", "y [K]"), List.of(fit.x().label(), fit.y().label()));
    // The noise is a tenth of the input, and passes through the same filter.
    assertEquals(90, percent(fit), 2);
    assertTrue(percent(wrong.get("Fit").get(0)) < 50);
    assertTrue(beyondLimits(right) <= 2 && beyondLimits(wrong) >= 6);
  }

  private static double percent(Plot fit) {
    return Double.parseDouble(series(fit, "simulated").label().replaceAll("[^\\d.]", ""));
  }

  private static long beyondLimits(Map<String, List<Plot>> plots) {
    Plot plot = plots.get("Residuals").get(0);
    double limit = series(plot, "99 %").y()[0];
    return plot.series().stream()
        .filter(s -> s.style() == Style.MARKED)
        .flatMapToDouble(s -> Arrays.stream(s.y()))
        .filter(value -> Math.abs(value) > limit)
        .count();
  }

  @Test
  void anUnstablePlantIsPredictedAndNotSimulated() throws IOException {
    log(1, 1.5, 0, 1);
    Map<String, List<Plot>> plots =
        Plots.of(Claims.verify(folder, LOGGED + "next y = unknown([y, u, 1])", GAIN));
    assertEquals("Measured and predicted y in log", plots.get("Fit").get(0).title());
    assertFalse(plots.containsKey("Frequency"));
  }

  @Test
  void theInvariantSetLiesBetweenTheRunsAndTheRegion() {
    String box = " region box = { abs(p) <= 1, abs(q) <= 1, abs(r) <= 1, abs(u) <= 0.1 }";
    Result result =
        Claims.verify(
            "state p, q, r  input u  next p = 0.5*p + 0.4*r  next q = 0.5*p  next r = 0.5*r + u"
                + box,
            "stays in box");
    assertEquals("", result.proof().formula());
    List<Plot> planes = Plots.of(result).get("Invariant set");
    assertEquals(2, planes.size());
    // A constant input takes p to 0.16, which a cut at r = 0 need not hold.
    double reach = max(series(planes.get(0), "invariant set").x());
    assertTrue(0.16 <= reach && reach <= 1, "p up to " + reach);
    assertEquals(1, max(series(planes.get(0), "region box").x()), 1e-3);
    assertEquals(
        max(series(planes.get(0), "invariant set").y()),
        max(series(planes.get(1), "invariant set").x()),
        1e-2);
  }

  @Test
  void aRunThatLeavesIsDrawnAgainstTheLimits() {
    Result result =
        Claims.verify(
            "state x  input u  next x = 0.5*x + u  region box = { abs(x) <= 1, abs(u) <= 0.6 }",
            "stays in box");
    Plot plot = Plots.of(result).get("Witness").get(0);
    assertEquals(1, series(plot, "limits of box").y()[0], 1e-9);
    assertTrue(max(Arrays.stream(series(plot, "x").y()).map(Math::abs).toArray()) > 1);
  }
}
