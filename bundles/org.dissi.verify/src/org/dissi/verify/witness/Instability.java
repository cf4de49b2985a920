package org.dissi.verify.witness;

import java.util.Comparator;
import java.util.Random;
import org.dissi.claim.Claim;
import org.dissi.verify.numeric.FloatPlant;
import org.dissi.verify.numeric.Linear;
import org.dissi.verify.numeric.Spectrum;

/** Seeks the allowed system whose linearisation at the origin has the largest spectral radius. */
final class Instability {
  /** A move that closes less than this share of the way to the unit circle is the last. */
  private static final double LEAST_GAIN = 0.02;

  /** Inverse iteration this near to a pole finds its vectors in one step. */
  private static final double NEAR = 1e-9;

  private Instability() {}

  /** Stops at the first that is unstable. */
  static FloatPlant ascend(
      Claim claim, FloatPlant start, CoefficientSearch search, int moves, double[] sizes) {
    LinearPart part = new LinearPart(claim.loop(), start.coefficients().length);
    FloatPlant best = start;
    for (double[] other : search.alternatives(1)) {
      best = radius(start.with(other), sizes) > radius(best, sizes) ? start.with(other) : best;
    }
    double radius = radius(best, sizes);
    double before = -1;
    for (int move = 0;
        move < moves && radius <= 1 && radius - before > LEAST_GAIN * (1 - radius);
        move++) {
      before = radius;
      for (double[] other : search.along(best.coefficients(), gradient(part, best, sizes), 1e-2)) {
        double reached = radius(start.with(other), sizes);
        if (reached > radius && radius <= 1) {
          best = start.with(other);
          radius = reached;
        }
      }
    }
    return best;
  }

  /** The largest pole λ, with the vectors p and z, moves by p*·ΔA·z / p*·z. */
  private static double[] gradient(LinearPart part, FloatPlant system, double[] sizes) {
    int states = system.states();
    double[][] jacobian = system.jacobian(new double[sizes.length]);
    Spectrum.Pole pole =
        Spectrum.poles(jacobian, sizes).stream()
            .max(Comparator.comparingDouble(Spectrum.Pole::radius))
            .orElse(new Spectrum.Pole(0, 0));
    double[][] a = Linear.columns(Modes.inUnits(jacobian, sizes, -1), 0, states);
    double[][] any = {new Random(5).doubles(states).toArray(), new double[states]};
    double[][] z = Modes.resolve(a, pole.radius() + NEAR, pole.angle(), any);
    double[][] p = Modes.resolve(Linear.transpose(a), pole.radius() + NEAR, -pole.angle(), any);
    double turn =
        -pole.angle()
            - Math.atan2(
                Linear.dot(p[0], z[1]) - Linear.dot(p[1], z[0]),
                Linear.dot(p[0], z[0]) + Linear.dot(p[1], z[1]));
    double[][] right =
        Linear.columns(
            Linear.times(
                new double[][] {
                  {Math.cos(turn), -Math.sin(turn)}, {Math.sin(turn), Math.cos(turn)}
                },
                z),
            0,
            sizes.length);
    double length = Linear.norm(p) * Linear.norm(z);
    for (int i = 0; i < states; i++) {
      for (int half = 0; half < 2; half++) {
        p[half][i] /= sizes[i] * length;
        right[half][i] *= sizes[i];
      }
    }
    return part.gradient(p, right);
  }

  static double radius(FloatPlant system, double[] sizes) {
    return Spectrum.radius(system.jacobian(new double[sizes.length]), sizes);
  }
}
