package org.dissi.sdp.ipm;

import org.dissi.blas.Vectors;
import org.dissi.sdp.Iterate;

/** Mehrotra's predictor and corrector: chooses a direction and moves the point along it. */
final class Stepper {
  static double P(String n, double d) {
    String s = System.getProperty(n);
    return s == null ? d : Double.parseDouble(s);
  }

  private final Model model;
  private final Cone cone;
  private final Boundary boundary;
  private final SchurSystem system;
  private final Newton newton;
  private final Variables point;
  private final double[] xFactor;
  private final double[] zFactor;
  private final double tolerance;
  private final int extraCorrectors;
  private Variables direction;
  private Variables trial;

  Stepper(Model model, SchurSystem system, Variables point, Residuals residuals, double tolerance) {
    this.model = model;
    this.system = system;
    this.point = point;
    this.tolerance = tolerance;
    // Further correctors pay where they cost little beside the Schur matrix and its factor.
    double correctors = (model.operator.assemblyFlops() + model.factorTime()) / model.solveTime();
    extraCorrectors =
        (int)
            P(
                "corr",
                Math.min(
                    P("maxcorr", 4), Math.max(model.solveTime() < 1e6 ? 2 : 0, correctors / 2)));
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
    Steps reach = chooseDirection(now);
    if (system.isRough()) {
      boolean failed = !(newton.error(direction) <= P("slack", 30) * goal(now));
      if (failed
          || newton.refinements() > P("patience", 0.5) * model.factorTime() / model.solveTime()) {
        system.insistOnDoublePrecision();
      }
      if (failed) {
        if (P("log", 0) > 0) System.out.println("   redo");
        system.factor();
        reach = chooseDirection(now);
      }
    }
    Steps steps = reach.damped(P("g0", 0.8) + P("g1", 0.18) * Math.min(1, reach.shorter()));
    double primal = factorWithin(point.x, direction.x, steps.primal(), xFactor);
    double dual = factorWithin(point.z, direction.z, steps.dual(), zFactor);
    if (P("log", 0) > 0)
      System.out.printf(
          " steps %.3f %.3f (%.3f %.3f) %s refinements %d defect %.1e goal %.1e%n",
          primal,
          dual,
          steps.primal(),
          steps.dual(),
          system.isRough() ? "rough" : "",
          newton.refinements(),
          newton.error(direction) / model.rhsSize,
          goal(now) / model.rhsSize);
    if (primal == 0 || dual == 0) {
      return false;
    }
    point.move(direction, new Steps(primal, dual));
    return true;
  }

  /** The defect that a step may leave. It falls faster than the gap, so that X can be rounded. */
  private double goal(Iterate now) {
    double gap = Math.min(1, now.relativeGap());
    double least = Math.max(1e-14, 1e-5 * tolerance);
    return model.rhsSize
        * Math.max(least, P("goal", 1e-3) * Math.max(now.primalResidual(), gap * gap));
  }

  /** Sets the direction, and returns how far it leads within the cone. */
  private Steps chooseDirection(Iterate now) {
    double roughGoal =
        Math.max(
            goal(now),
            model.rhsSize
                * Math.max(
                    0.1 * now.primalResidual(), P("loose", 1e-2) * Math.min(1, now.relativeGap())));
    newton.predict(direction);
    newton.refine(direction, roughGoal);
    Steps predicted = reach(direction).damped(1);
    double exponent = Math.max(P("emin", 1), P("e", 3) * predicted.shorter() * predicted.shorter());
    double shrinkage = Math.max(0, complementarityAfter(predicted) / now.complementarity());
    double sigma = Math.max(P("smin", 0), Math.min(1, Math.pow(shrinkage, exponent)));
    double target = model.order == 0 ? 0 : sigma * now.complementarity() / model.order;

    Steps reach = correct(target, roughGoal);
    acceptTrial();
    int used = 0;
    for (int extra = 0; extra < extraCorrectors && reach.shorter() < 1; extra++) {
      Steps further = correct(target, roughGoal);
      if (!(further.progress() >= P("gain", 1.01) * reach.progress())) {
        break;
      }
      acceptTrial();
      used++;
      reach = further;
    }
    if (P("log", 0) > 0)
      System.out.printf(
          "      pred %.2f %.2f sigma %.3f corr %d first %.1e",
          predicted.primal(),
          predicted.dual(),
          sigma,
          used,
          newton.error(direction) / model.rhsSize);
    double error = newton.error(direction);
    return error > goal(now) && newton.refine(direction, goal(now)) < error
        ? reach(direction)
        : reach;
  }

  private Steps correct(double target, double goal) {
    newton.correct(target, direction, trial);
    newton.refine(trial, goal);
    return reach(trial);
  }

  private void acceptTrial() {
    Variables former = direction;
    direction = trial;
    trial = former;
  }

  private Steps reach(Variables along) {
    return boundary.along(along, point, xFactor, zFactor);
  }

  private double complementarityAfter(Steps steps) {
    return Vectors.dot(point.x, point.z)
        + steps.primal() * Vectors.dot(direction.x, point.z)
        + steps.dual() * Vectors.dot(point.x, direction.z)
        + steps.primal() * steps.dual() * Vectors.dot(direction.x, direction.z);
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
