package org.dissi.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.dissi.algebra.RationalMatrix;
import org.dissi.algebra.Rationals;
import org.dissi.claim.CumulativeNoise;
import org.dissi.claim.EachNoise;
import org.dissi.claim.Experiment;
import org.dissi.claim.Noise;
import org.dissi.claim.Plant;
import org.dissi.report.plot.Axis.Scale;
import org.dissi.report.plot.Series.Style;
import org.dissi.verify.fit.Regression;
import org.dissi.verify.numeric.FloatPlant;
import org.dissi.verify.numeric.FloatSamples;
import org.dissi.verify.result.Result;

/** The noise that one system needs to explain the data, and how much of the bound that takes. */
final class ResidualPlots {
  private static final int ENERGY_POINTS = 300;

  private final Plant plant;
  private final Noise noise;
  private final FloatSamples samples;
  private final int first;
  private final String title;
  private final String system;

  /** By channel, then by sample. */
  private final double[][] disturbance;

  ResidualPlots(Result result, Experiment experiment) {
    plant = result.claim().plant();
    noise = experiment.noise();
    samples = new FloatSamples(experiment.samples());
    first = experiment.samples().first();
    title = "Residuals of " + experiment.samples().name();
    List<BigFraction> allowed = result.allowedSystem();
    system =
        plant.coefficientCount() == 0
            ? "the model"
            : allowed == null ? "the least-squares fit" : "one allowed system";
    FloatPlant fit =
        FloatPlant.of(plant)
            .with(
                allowed == null
                    ? Regression.of(plant, samples).leastSquares()
                    : Rationals.toDoubles(allowed));
    double[][] recovery = noise.recovery().toDoubles();
    disturbance = new double[noise.channelCount()][samples.size()];
    double[] point = new double[plant.variableCount()];
    double[] residual = new double[plant.stateCount()];
    for (int i = 0; i < samples.size(); i++) {
      samples.read(i, point, fit, residual);
      for (int c = 0; c < recovery.length; c++) {
        for (int s = 0; s < residual.length; s++) {
          disturbance[c][i] += recovery[c][s] * residual[s];
        }
      }
    }
  }

  List<Plot> plots() {
    List<Plot> plots =
        new ArrayList<>(
            noise.match(each -> List.of(shares(each)), this::energy, gaussian -> List.of()));
    plots.addAll(
        new Signals("sample", first, Style.DOTS)
            .plots(
                title,
                "The noise that " + system + " needs to explain each sample.",
                channels(),
                c -> disturbance[c]));
    return plots;
  }

  private List<String> channels() {
    EachNoise each = noise.perSample();
    if (each != null) {
      return each.channels();
    }
    return noise
            .through()
            .equals(
                RationalMatrix.identity(plant.stateCount())
                    .block(0, 0, plant.stateCount(), plant.declaredCount()))
        ? plant.states().subList(0, plant.declaredCount())
        : IntStream.rangeClosed(1, noise.channelCount()).mapToObj(c -> "d" + c).toList();
  }

  private Plot shares(EachNoise each) {
    int variables = plant.variableCount();
    NoiseGauge gauge = new NoiseGauge(each, variables);
    double[] point = new double[variables + disturbance.length];
    double[] shares = new double[samples.size()];
    for (int i = 0; i < shares.length; i++) {
      samples.read(i, point);
      for (int c = 0; c < disturbance.length; c++) {
        point[variables + c] = disturbance[c][i];
      }
      shares[i] = gauge.at(point);
    }
    return againstBound(
        "How much of the bound "
            + noise.name()
            + " each sample takes for "
            + system
            + "."
            + Thinning.note(shares.length),
        Thinning.series("", Style.DOTS, Ink.BLUE, first, shares));
  }

  /** The least t with Σ d·dᵀ ⪯ t·M over the samples so far, for a definite energy bound M. */
  private List<Plot> energy(CumulativeNoise bound) {
    RationalMatrix limit = bound.budget();
    if (limit == null) {
      return List.of();
    }
    RealMatrix whitening;
    try {
      double[][] budget = limit.toDoubles();
      whitening =
          MatrixUtils.inverse(
              new CholeskyDecomposition(MatrixUtils.createRealMatrix(budget), 1e-9, 0).getL());
    } catch (NonPositiveDefiniteMatrixException e) {
      return List.of(); // There is no share of a budget of zero.
    }
    int count = Math.min(ENERGY_POINTS, samples.size());
    double[] x = new double[count];
    double[] y = new double[count];
    double[][] sum = new double[disturbance.length][disturbance.length];
    int i = 0;
    for (int k = 0; k < count; k++) {
      for (; i < (k + 1L) * samples.size() / count; i++) {
        for (int a = 0; a < sum.length; a++) {
          for (int b = 0; b < sum.length; b++) {
            sum[a][b] += disturbance[a][i] * disturbance[b][i];
          }
        }
      }
      RealMatrix share =
          whitening.multiply(MatrixUtils.createRealMatrix(sum)).multiply(whitening.transpose());
      x[k] = first + i - 1.0;
      y[k] =
          Double.isFinite(share.getFrobeniusNorm())
              ? new SingularValueDecomposition(share).getNorm()
              : Double.NaN;
    }
    return List.of(
        againstBound(
            "How much of the energy "
                + noise.name()
                + " the samples so far take for "
                + system
                + ", in the worst direction.",
            new Series("", Style.LINE, Ink.BLUE, x, y)));
  }

  private Plot againstBound(String caption, Series shares) {
    double[] ends = {first, first + samples.size() - 1.0};
    double top = Arrays.stream(shares.y()).filter(Double::isFinite).reduce(1, Math::max);
    return new Plot(
        title + " against the bound",
        caption,
        Axis.around("sample", Scale.COUNT, Arrays.stream(ends)),
        new Axis("share of the bound", 0, 1.06 * top, Scale.LINEAR),
        List.of(shares, new Series("bound", Style.DASHED, Ink.LIMIT, ends, new double[] {1, 1})));
  }
}
