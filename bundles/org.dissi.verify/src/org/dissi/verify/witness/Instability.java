package org.dissi.verify.witness;

import java.util.Arrays;
import org.dissi.verify.numeric.FloatPlant;
import org.dissi.verify.numeric.Spectrum;

/** Seeks the allowed system whose linearisation at the origin has the largest spectral radius. */
final class Instability {
  private Instability() {}

  /** Stops at the first that is unstable. */
  static FloatPlant ascend(FloatPlant start, CoefficientSearch search, int moves, double[] sizes) {
    FloatPlant best = start;
    for (double[] other : search.alternatives(1)) {
      best = radius(start.with(other), sizes) > radius(best, sizes) ? start.with(other) : best;
    }
    double radius = radius(best, sizes);
    for (int move = 0; move < moves && radius <= 1; move++) {
      for (double[] other : search.along(best.coefficients(), gradient(best, sizes), 1e-2)) {
        double reached = radius(start.with(other), sizes);
        if (reached > radius && radius <= 1) {
          best = start.with(other);
          radius = reached;
        }
      }
    }
    return best;
  }

  /** By differences, each of which changes a successor by a millionth of its size. */
  private static double[] gradient(FloatPlant system, double[] sizes) {
    double[] perState = new double[system.states()];
    Arrays.setAll(perState, state -> 1 / sizes[state]);
    double[] gradient = new double[system.coefficients().length];
    system.addSensitivity(sizes, perState, gradient);
    double radius = radius(system, sizes);
    for (int j = 0; j < gradient.length; j++) {
      double step = 1e-6 / gradient[j];
      double[] moved = system.coefficients().clone();
      moved[j] += step;
      gradient[j] = gradient[j] == 0 ? 0 : (radius(system.with(moved), sizes) - radius) / step;
    }
    return gradient;
  }

  static double radius(FloatPlant system, double[] sizes) {
    return Spectrum.radius(system.jacobian(new double[sizes.length]), sizes);
  }
}
