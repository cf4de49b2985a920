package org.dissi.sdp.ipm;

import org.dissi.blas.Vectors;
import org.dissi.sdp.Iterate;

/** Mehrotra's predictor and corrector: chooses a direction and moves the point along it. */
final class Stepper {
  static double P(String n, double d) {
    String s = System.getProperty(n);
    return s == null ? d : Double.parseDouble(s);
  }

  private static final int MAX_REFINEMENTS = 12;

  private final Model model;
  private final Cone cone;
  private final Boundary boundary;
  private final Newton newton;
  private final Variables point;
  private final double[] xFactor;
  private final double[] zFactor;
  private final double tolerance;
  private final int extraCorrectors;
  private Variables direction;
  private Variables trial;

  Stepper(
      Model model,
      SchurSystem system,
      Variables point,
      Residuals residuals,
      double tolerance,
      int extraCorrectors) {
    this.model = model;
    this.point = point;
    this.tolerance = tolerance;
    this.extraCorrectors = (int) P("corr", extraCorrectors);
    cone = new Cone(model.layout);
    boundary = new Boundary(model.layout);
    newton = new Newton(model, cone, system, point, residuals);
    direction = new Variables(model);
    trial = new Variables(model);
    xFactor = point.x.clone();
    zFactor = point.z.clone();
    cone.factor(xFactor);
    cone.factor(zFactor);
  }

  void linearize() {
    newton.linearize(zFactor);
  }

  /** Moves the point, given the factored system. False means that no step keeps it interior. */
  boolean step(Iterate now) {
    int s0 = newton.solves;
    double mu = now.complementarity() / Math.max(1, model.order);
    newton.solve(0, null, direction);
    double loose =
        model.rhsSize
            * Math.max(
                0.1 * now.primalResidual(),
                Math.max(tolerance, 1e-2 * Math.min(1, now.relativeGap())));
    newton.refine(direction, loose, MAX_REFINEMENTS);
    Steps predicted = reach(direction).damped(1);
    double exponent = Math.max(P("emin", 1), P("e", 3) * predicted.shorter() * predicted.shorter());
    double shrinkage =
        Math.max(0, complementarityAfter(direction, predicted) / now.complementarity());
    double sigma =
        model.order == 0 ? 0 : Math.max(P("smin", 0), Math.min(1, Math.pow(shrinkage, exponent)));

    Steps reach = correct(sigma * mu);
    swap();
    int used = 0;
    for (int extra = 0; extra < extraCorrectors && reach.shorter() < 1; extra++) {
      Steps further = correct(sigma * mu);
      if (further.damped(1).primal() + further.damped(1).dual()
          < P("gain", 1.01) * (reach.damped(1).primal() + reach.damped(1).dual())) {
        break;
      }
      swap();
      used++;
      reach = further;
    }
    double goal = model.rhsSize * Math.max(1e-4 * now.primalResidual(), 1e-5 * tolerance);
    int before = newton.solves;
    double first = newton.refine(direction, goal, 0);
    double left = newton.refine(direction, goal, MAX_REFINEMENTS);
    if (newton.solves > before && first > 1e-9 * model.rhsSize) {
      reach = reach(direction);
    }
    Steps steps = reach.damped(P("g0", 0.9) + P("g1", 0.09) * Math.min(1, reach.shorter()));
    double primal = factorWithin(point.x, direction.x, steps.primal(), xFactor);
    double dual = factorWithin(point.z, direction.z, steps.dual(), zFactor);
    if (P("log", 0) > 0)
      System.out.printf(
          "      pred %.2f %.2f sigma %.3f steps %.3f %.3f (%.3f %.3f) corr %d solves %d defect %.1e %.1e%n",
          predicted.primal(),
          predicted.dual(),
          sigma,
          primal,
          dual,
          steps.primal(),
          steps.dual(),
          used,
          newton.solves - s0,
          first / model.rhsSize,
          left / model.rhsSize);
    if (primal == 0 || dual == 0) {
      return false;
    }
    point.move(direction, new Steps(primal, dual));
    return true;
  }

  private Steps correct(double target) {
    newton.solve(target, direction, trial);
    return reach(trial);
  }

  private void swap() {
    Variables former = direction;
    direction = trial;
    trial = former;
  }

  private Steps reach(Variables along) {
    return boundary.along(along, point, xFactor, zFactor);
  }

  private double complementarityAfter(Variables along, Steps steps) {
    return Vectors.dot(point.x, point.z)
        + steps.primal() * Vectors.dot(along.x, point.z)
        + steps.dual() * Vectors.dot(point.x, along.z)
        + steps.primal() * steps.dual() * Vectors.dot(along.x, along.z);
  }

  /** The boundary is only estimated: shortens a step until its end has a factor, or returns 0. */
  private double factorWithin(double[] matrix, double[] change, double longest, double[] factor) {
    for (double step = longest; step > 1e-3 * longest; step *= step > longest / 2 ? 0.85 : 0.3) {
      Vectors.combine(1, matrix, step, change, factor);
      if (cone.factor(factor)) {
        return step;
      }
    }
    return 0;
  }
}
