package org.dissi.report.plot;

import java.util.ArrayList;
import java.util.List;
import org.dissi.claim.Claim;
import org.dissi.claim.Experiment;
import org.dissi.claim.Plant;
import org.dissi.claim.Samples;
import org.dissi.proof.checked.Checked;
import org.dissi.proof.witness.Witness;
import org.dissi.verify.numeric.FloatSamples;
import org.dissi.verify.result.Result;
import org.dissi.verify.sweep.Sweep;

/**
 * Builds the plots of a result; a kind that does not apply gives none. They are drawn in floating
 * point and prove nothing. Building takes time linear in the samples, so keep it off a UI thread.
 */
public final class Plots {
  private Plots() {}

  /** All kinds, the most telling first. */
  public static List<Plot> of(Result result) {
    List<Plot> plots = new ArrayList<>(storage(result));
    plots.addAll(witness(result));
    plots.addAll(residuals(result));
    Claim claim = result.claim();
    claim.experiments().stream()
        .map(Experiment::samples)
        .distinct()
        .forEach(samples -> plots.addAll(data(claim.plant(), samples)));
    return List.copyOf(plots);
  }

  public static List<Plot> storage(Result result) {
    Result.Proof proof = result.proof();
    return proof == null ? List.of() : StoragePlots.of(result.claim(), proof.storage());
  }

  public static List<Plot> witness(Result result) {
    Checked<Witness> witness = result.witness();
    return witness == null ? List.of() : WitnessPlots.of(witness.evidence());
  }

  public static List<Plot> residuals(Result result) {
    return result.claim().experiments().stream()
        .flatMap(experiment -> new ResidualPlots(result, experiment).plots().stream())
        .toList();
  }

  public static List<Plot> data(Plant plant, Samples samples) {
    FloatSamples values = new FloatSamples(samples);
    Signals signals = new Signals("sample", samples.first(), Series.Style.LINE);
    String title = "Data " + samples.name();
    String caption = "After the mapping of the columns.";
    List<Plot> plots =
        new ArrayList<>(
            signals.plots(
                title + ": states",
                caption,
                plant.states().subList(0, plant.declaredCount()),
                values::column));
    plots.addAll(
        signals.plots(
            title + ": inputs",
            caption,
            plant.inputs(),
            i -> values.column(plant.stateCount() + i)));
    return plots;
  }

  /** The points so far, on an axis that already spans the whole sweep. */
  public static Plot sweep(Sweep sweep, List<Sweep.Point> points) {
    return SweepPlot.of(sweep, points);
  }
}
