package org.dissi.report.plot;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Objective;
import org.dissi.proof.witness.Run;
import org.dissi.proof.witness.Witness;
import org.dissi.report.plot.Axis.Scale;
import org.dissi.report.plot.Series.Style;
import org.dissi.verify.witness.Replay;

/** A witness's run, and the supply that it accumulates. */
final class WitnessPlots {
  /** A shorter cycle is repeated, since two or three points show no pattern. */
  private static final int LEAST_STEPS = 12;

  private WitnessPlots() {}

  static List<Plot> of(Witness witness) {
    Replay once = Replay.of(witness);
    int period = once.inputs().length;
    if (period == 0) {
      return List.of();
    }
    boolean cycle = witness.run() instanceof Run.Cycle;
    int laps = cycle ? Math.max(1, LEAST_STEPS / period) : 1;
    Replay run = laps == 1 ? once : repeated(once, laps);
    boolean pair = witness.claim().isIncremental();
    String kind =
        !cycle
            ? (pair ? "starts with no difference" : "starts at rest")
            : period == 1 ? "is a steady state" : "repeats every " + period + " steps";
    List<Replay.Signal> signals = run.signals(witness);
    List<Plot> plots =
        new ArrayList<>(
            new Signals("step", 0, Style.LINE)
                .plots(
                    "Witness run",
                    witness.run() instanceof Run.Leaving
                        ? "A run of an allowed system that ends outside the region."
                        : witness.run() instanceof Run.Endless
                            ? "A run from rest, which can go on to a total supply below any bound."
                            : "A run of an allowed system that stays in the region and "
                                + kind
                                + (pair ? "; Δ is a second run less this one." : "."),
                    signals.stream().map(Replay.Signal::name).toList(),
                    i -> signals.get(i).values()));
    if (witness.run() instanceof Run.Leaving || witness.run() instanceof Run.Endless) {
      return plots;
    }
    double[] supply = run.supply();
    double total = supply[supply.length - 1];
    Objective objective = witness.claim().objective();
    BigFraction value = witness.value();
    String at =
        objective == null || value == null
            ? ""
            : " at "
                + objective.name()
                + " = "
                + Rationals.format(value, 6, RoundingMode.HALF_EVEN);
    // Rounding can hide a total that the exact check found to be barely negative.
    String end =
        total < 0 && Double.isFinite(total)
            ? "at " + Axis.text(total)
            : "below zero in the exact check";
    plots.add(
        Plot.fitted(
            "Accumulated supply" + at,
            "The sum of the supply along the witness run ends "
                + end
                + ". In a dissipative system it could not end below zero.",
            "step",
            Scale.COUNT,
            "",
            List.of(
                Thinning.series(
                    "sum of the supply",
                    supply.length <= 40 ? Style.MARKED : Style.LINE,
                    Ink.BLUE,
                    0,
                    supply),
                new Series(
                    "zero",
                    Style.DASHED,
                    Ink.LIMIT,
                    new double[] {0, supply.length - 1.0},
                    new double[2]))));
    return plots;
  }

  private static Replay repeated(Replay cycle, int laps) {
    int period = cycle.inputs().length;
    double[][] states = new double[laps * period + 1][];
    double[][] inputs = new double[laps * period][];
    double[] supply = new double[states.length];
    Arrays.setAll(states, t -> cycle.states()[t % period]);
    Arrays.setAll(inputs, t -> cycle.inputs()[t % period]);
    Arrays.setAll(
        supply,
        t -> Math.floorDiv(t, period) * cycle.supply()[period] + cycle.supply()[t % period]);
    return new Replay(states, inputs, supply);
  }
}
