package org.dissi.verify.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.dissi.verify.numeric.FloatPlant;
import org.dissi.verify.numeric.Linear;
import org.dissi.verify.numeric.Spectrum;
import org.dissi.verify.progress.Cancelled;

/** Finds the sinusoids that score best on a system's linearisation at a steady state. */
final class FrequencySweep {
  /** The input Re(amplitude·e^(i·angle·t)): real parts of the amplitudes, then imaginary ones. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Tone(double angle, double score, double[] amplitude) {}

  private final Arena arena;
  private final double[][] jacobian;
  private final double[][] fixed;
  private final double[][] weight;

  FrequencySweep(Arena arena, FloatPlant system, double[] steady) {
    this.arena = arena;
    jacobian = system.jacobian(steady);
    fixed = arena.fixed.hessian(steady, 0);
    weight = arena.weight.hessian(steady, 0);
  }

  /** One period for each of the highest peaks, as shares of the inputs' swings. */
  List<double[][]> patterns(int peaks, int grid, int longest) {
    TreeSet<Double> angles = new TreeSet<>();
    for (int i = 0; i <= grid; i++) {
      angles.add(Math.PI * i / grid);
      angles.add(Math.PI * Math.pow(1e-4, Math.ceil(i / 3.0) * 3 / grid));
    }
    Spectrum.poles(jacobian, arena.sizes).forEach(pole -> angles.add(pole.angle()));
    List<Tone> tones = angles.stream().map(this::tone).toList();
    List<Tone> summits = new ArrayList<>();
    for (int i = 0; i < tones.size(); i++) {
      Tone left = tones.get(Math.max(0, i - 1));
      Tone right = tones.get(Math.min(tones.size() - 1, i + 1));
      double score = tones.get(i).score();
      if (Double.isFinite(score) && (i == 0 || score > left.score()) && score >= right.score()) {
        summits.add(
            summits.size() < 8 ? refine(left.angle(), tones.get(i), right.angle()) : tones.get(i));
      }
    }
    summits.sort(Comparator.comparingDouble(Tone::score).reversed());
    int checkable = Math.min(longest, CycleEnclosure.longest(jacobian, arena.sizes));
    return summits.stream().limit(peaks).map(tone -> period(tone, checkable)).toList();
  }

  /** Golden-section search. */
  private Tone refine(double from, Tone middle, double to) {
    double low = from;
    double high = to;
    Tone best = middle;
    for (int step = 0; step < 16; step++) {
      boolean above = high - best.angle() > best.angle() - low;
      Tone probe = tone(best.angle() + 0.382 * ((above ? high : low) - best.angle()));
      boolean better = probe.score() > best.score();
      double discarded = better ? best.angle() : probe.angle();
      low = above == better ? discarded : low;
      high = above == better ? high : discarded;
      best = better ? probe : best;
    }
    return best;
  }

  /** The shortest period that comes near the tone's score. */
  private double[][] period(Tone summit, int longest) {
    double loss = arena.objective() == null ? 0.09 : 1e-4;
    double turns = summit.angle() / (2 * Math.PI);
    double nearest = 1;
    Tone best = summit;
    int length = 0;
    for (int period = 1; period <= longest; period++) {
      double fraction = Math.rint(turns * period) / period;
      double distance = Math.abs(fraction - turns);
      if (distance < (period == longest ? nearest : 0.9 * nearest)) {
        nearest = distance;
        Tone tone = tone(2 * Math.PI * fraction);
        if (length == 0 || tone.score() > best.score()) {
          best = tone;
          length = period;
        }
        if (best.score()
            >= summit.score() - loss * Math.min(10, 1 + period / 50.0) * Math.abs(summit.score())) {
          break;
        }
      }
    }
    return samples(best, length);
  }

  /** The largest input is a cosine of amplitude 1, so that periods of 1 and 2 do not miss it. */
  private double[][] samples(Tone tone, int length) {
    int inputs = arena.inputs;
    double[] amplitude = Arrays.copyOf(tone.amplitude(), 2 * inputs);
    double largest = 0;
    double phase = 0;
    for (int k = 0; k < inputs; k++) {
      double size = Math.hypot(amplitude[k], amplitude[inputs + k]);
      phase = size > largest ? Math.atan2(amplitude[inputs + k], amplitude[k]) : phase;
      largest = Math.max(largest, size);
    }
    double[][] pattern = new double[length][inputs];
    for (int t = 0; t < length; t++) {
      double angle = tone.angle() * t - phase;
      for (int k = 0; k < inputs; k++) {
        double value =
            (amplitude[k] * Math.cos(angle) - amplitude[inputs + k] * Math.sin(angle)) / largest;
        pattern[t][k] = Math.abs(value) > 1e-12 ? value : 0;
      }
    }
    return pattern;
  }

  /** The best direction at one frequency: a Hermitian eigenproblem, in real form. */
  private Tone tone(double angle) {
    Cancelled.poll(arena.progress);
    int inputs = arena.inputs;
    // With one input the phase does not matter.
    double[][] real = new double[inputs == 1 ? 1 : 2 * inputs][];
    double[][] imaginary = new double[real.length][];
    for (int k = 0; k < inputs; k++) {
      double[] response = response(angle, k);
      real[k] = new double[arena.sizes.length];
      imaginary[k] = new double[arena.sizes.length];
      System.arraycopy(response, 0, real[k], 0, arena.states);
      System.arraycopy(response, arena.states, imaginary[k], 0, arena.states);
      real[k][arena.states + k] = arena.swing(k);
      if (inputs > 1) {
        real[inputs + k] = Linear.scaled(-1, imaginary[k]);
        imaginary[inputs + k] = real[k];
      }
    }
    double[][] below = form(weight, real, imaginary);
    double trace = 0;
    for (int k = 0; k < below.length; k++) {
      trace += Math.abs(below[k][k]);
    }
    for (int k = 0; k < below.length; k++) {
      below[k][k] += trace > 0 ? 1e-12 * trace : 1;
    }
    double[][] root = Linear.invertLower(Linear.cholesky(below));
    Spectrum.Pair least = Spectrum.least(Linear.around(root, form(fixed, real, imaginary)));
    double[] amplitude = Linear.combine(least.vector(), root, root.length);
    boolean valid = Double.isFinite(least.value()) && Linear.norm(amplitude) > 0;
    return new Tone(angle, valid ? -least.value() : Double.NEGATIVE_INFINITY, amplitude);
  }

  private static double[][] form(double[][] hessian, double[][] real, double[][] imaginary) {
    double[][] sum = Linear.around(real, hessian);
    double[][] rest = Linear.around(imaginary, hessian);
    for (int k = 0; k < sum.length; k++) {
      Linear.add(sum[k], 1, rest[k]);
    }
    return sum;
  }

  /** The real parts of (e^(i·angle)·I − A)⁻¹·B for one input's swing, then the imaginary ones. */
  private double[] response(double angle, int input) {
    int n = arena.states;
    double[][] matrix = new double[2 * n][2 * n];
    double[] right = new double[2 * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix[i][j] = (i == j ? Math.cos(angle) : 0) - jacobian[i][j];
        matrix[n + i][n + j] = matrix[i][j];
      }
      matrix[i][n + i] = -Math.sin(angle);
      matrix[n + i][i] = Math.sin(angle);
      right[i] = jacobian[i][n + input] * arena.swing(input);
    }
    return Linear.solve(matrix, right);
  }
}
