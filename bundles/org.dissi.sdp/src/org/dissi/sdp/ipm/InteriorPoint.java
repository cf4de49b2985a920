package org.dissi.sdp.ipm;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.dissi.blas.Vectors;
import org.dissi.sdp.Iterate;
import org.dissi.sdp.SdpProblem;
import org.dissi.sdp.SdpSettings;
import org.dissi.sdp.SdpSolution;
import org.dissi.sdp.SdpStatus;
import org.dissi.sdp.SolverMonitor;
import org.dissi.sdp.schur.Operator;

/** The main loop of one solve. */
public final class InteriorPoint {
  private final Model model;
  private final SdpSettings settings;
  private final SolverMonitor monitor;
  private final Variables point;
  private final Residuals residuals;
  private final Termination termination;
  private int iteration;

  public InteriorPoint(
      SdpProblem problem, Operator operator, SdpSettings settings, SolverMonitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
    model = new Model(problem, operator);
    point = Start.of(model);
    residuals = new Residuals(model);
    termination = new Termination(model, settings.tolerance());
  }

  public SdpSolution solve() {
    SdpStatus status;
    try {
      status = iterate();
    } catch (CancellationException e) {
      status = SdpStatus.CANCELLED;
    }
    return Assessment.of(residuals, status, answer(status), iteration);
  }

  private SdpStatus iterate() {
    Iterate now = residuals.measure(point, 0);
    Optional<SdpStatus> end = termination.judge(now, point, residuals);
    try (SchurSystem system = new SchurSystem(model)) {
      Stepper stepper = new Stepper(model, system, point, residuals, settings.tolerance());
      while (iteration < settings.maxIterations()) {
        stepper.linearize();
        if (iteration == 0) {
          Variables ray = new Variables(model);
          end = new Presolve(model, system).run(ray);
          if (end.isPresent()) {
            point.copy(ray);
            break;
          }
        } else {
          system.factor();
        }
        if (!stepper.step(now)) {
          break;
        }
        now = residuals.measure(point, ++iteration);
        if (Double.isFinite(now.error()) && monitor.accept(now)) {
          return SdpStatus.STOPPED;
        }
        end = termination.judge(now, point, residuals);
        if (end.isPresent()) {
          break;
        }
      }
    }
    return end.orElseGet(termination::giveUp);
  }

  private Variables answer(SdpStatus status) {
    Variables ray = new Variables(model);
    switch (status) {
      case PRIMAL_INFEASIBLE -> ray.move(point, new Steps(0, 1 / Vectors.dot(model.rhs, point.y)));
      case DUAL_INFEASIBLE ->
          ray.move(point, new Steps(-1 / residuals.measure(point, iteration).primalObjective(), 0));
      case STOPPED -> {
        return point;
      }
      default -> {
        return termination.best();
      }
    }
    return ray;
  }
}
