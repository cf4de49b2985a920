package org.dissi.sos;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Rationals;
import org.dissi.sdp.Iterate;
import org.dissi.sdp.SdpCost;
import org.dissi.sdp.SdpPoint;
import org.dissi.sdp.SdpProblem;
import org.dissi.sdp.SdpSettings;
import org.dissi.sdp.SdpSolution;
import org.dissi.sdp.SdpSolver;
import org.dissi.sdp.SdpStatus;
import org.dissi.sdp.SolverMonitor;
import org.dissi.sos.LoweredProgram.Audience;
import org.dissi.sos.Outcome.Status;
import org.jspecify.annotations.Nullable;

/**
 * Solves an SOS program until a judge accepts an exact solution.
 *
 * <p>An interior-point iterate shortly before the optimum is already strictly feasible, so one
 * solve usually serves both to optimise and to prove. Failing that, the parameter is fixed a step
 * back from the optimum and the program is solved again.
 */
public final class SosSolver<T> {
  /** Follows the work, and can stop it. */
  public interface Observer {
    boolean cancelled();

    void log(String line);
  }

  /** An SDP solver. */
  public record Backend(Audience audience, Method method) {
    private static final SdpSettings ACCURATE = SdpSettings.DEFAULT.withTolerance(1e-11);

    public static final Backend OWN =
        new Backend(
            Audience.OWN, (problem, monitor) -> SdpSolver.solve(problem, ACCURATE, monitor));

    /** Runs the solver. */
    public interface Method {
      SdpSolution solve(SdpProblem problem, SolverMonitor monitor);
    }
  }

  /** Below this many operations an iteration, further digits of the optimum cost nothing. */
  private static final double CHEAP_FLOPS = 5e7;

  private static final double FINE_GAP = 4e-6;
  private static final double COARSE_GAP = 1e-3;

  /**
   * Below this scaled objective the gap is absolute: the optimum is zero, or the scales are off.
   */
  private static final double NEARLY_ZERO = 1e-4;

  private static final double NEARLY_FEASIBLE = 1e-6;

  /** Where an objective has no limit, it is proved at this multiple of its natural size. */
  private static final double FAR = 1e4;

  private static final int MOST_REJECTIONS = 3;

  private final Backend backend;
  private final Observer observer;
  private final Function<SosSolution, @Nullable T> judge;

  /** The judge returns null for a solution that it rejects. */
  public SosSolver(Backend backend, Observer observer, Function<SosSolution, @Nullable T> judge) {
    this.backend = backend;
    this.observer = observer;
    this.judge = judge;
  }

  public Outcome<T> solve(SosProgram program) {
    return solve(program, null);
  }

  /** Spends no further solves on an optimum that is no better than a value proved already. */
  public Outcome<T> solve(SosProgram program, @Nullable BigFraction proved) {
    LoweredProgram lowered = new LoweredProgram(program, backend.audience());
    if (lowered.unmatched() != null) {
      return new Outcome<>(Status.INFEASIBLE, null, false, null, lowered.unmatched());
    }
    Run run = new Run(lowered);
    SdpSolution solution = backend.method().solve(lowered.problem(), run);
    observer.log(
        "solver: " + solution.status() + " after " + solution.iterations() + " iterations");
    boolean feasible =
        !run.feasible.isEmpty()
            || solution.status() == SdpStatus.OPTIMAL
            || solution.status() == SdpStatus.NEAR_OPTIMAL;
    T accepted = run.accepted;
    SosProgram.Parameter parameter = program.parameter();
    if (accepted != null
        && parameter != null
        && isJustShortOfZero(lowered, parameter, solution.point())) {
      T atZero = solveAt(program, BigFraction.ZERO);
      accepted = atZero != null ? atZero : accepted;
    } else if (accepted == null
        && parameter != null
        && solution.status() == SdpStatus.DUAL_INFEASIBLE) {
      double far = (parameter.minimize() ? -FAR : FAR) * lowered.parameterUnit();
      accepted = solveAt(program, InteriorRounding.safeValue(parameter, far, 1));
    }
    if (accepted == null
        && feasible
        && !observer.cancelled()
        && improves(lowered, solution.point(), proved)) {
      accepted = recover(run, solution.point());
    }
    Status failure =
        observer.cancelled() ? Status.CANCELLED : feasible ? Status.INEXACT : Status.INFEASIBLE;
    return new Outcome<>(
        accepted != null ? Status.ACCEPTED : failure,
        accepted,
        run.accepted != null && run.accurate,
        lowered.momentsAt(solution.point()),
        null);
  }

  private static boolean improves(
      LoweredProgram lowered, SdpPoint point, @Nullable BigFraction proved) {
    SosProgram.Parameter parameter = lowered.program().parameter();
    if (parameter == null || proved == null) {
      return true;
    }
    double before = Rationals.toDouble(parameter.squared() ? proved.pow(2) : proved);
    double gain = (before - lowered.parameterAt(point)) * (parameter.minimize() ? 1 : -1);
    return gain > 2 * COARSE_GAP * Math.abs(before);
  }

  private static boolean isJustShortOfZero(
      LoweredProgram lowered, SosProgram.Parameter parameter, SdpPoint point) {
    double shortfall = lowered.parameterAt(point) * (parameter.minimize() ? 1 : -1);
    return shortfall > 0 && shortfall < 1e-7 * lowered.parameterUnit();
  }

  private @Nullable T solveAt(SosProgram program, BigFraction value) {
    observer.log("solving again at " + Rationals.format(value));
    return new SosSolver<T>(backend, observer, found -> judge.apply(found.withValue(value)))
        .solve(program.at(value))
        .accepted();
  }

  /** Rounds a point that was found elsewhere, without solving anything. */
  public Outcome<T> round(LoweredProgram lowered, SdpPoint point) {
    T accepted = roundAnyhow(lowered, point);
    return new Outcome<>(
        accepted != null ? Status.ACCEPTED : Status.INEXACT, accepted, false, null, null);
  }

  private @Nullable T roundInterior(LoweredProgram lowered, SdpPoint point) {
    SosSolution solution = InteriorRounding.round(lowered, point);
    return solution == null ? null : judge.apply(solution);
  }

  private @Nullable T roundAnyhow(LoweredProgram lowered, SdpPoint point) {
    T accepted = roundInterior(lowered, point);
    double t = lowered.parameterAt(point);
    if (accepted != null || !Double.isFinite(t)) {
      return accepted;
    }
    observer.log("no interior point to round; trying the boundary");
    SosProgram.Parameter parameter = lowered.program().parameter();
    BigFraction value = null;
    if (parameter != null) {
      double unit = lowered.parameterUnit();
      double g = parameter.squared() ? Math.sqrt(Math.max(t, 0)) : t;
      double scale = parameter.squared() ? Math.sqrt(unit) : unit;
      BigFraction simple = Rationals.simplest(g, 1e-6 * Math.max(Math.abs(g), scale));
      // Bounds are reported as decimals.
      if (Rationals.format(simple).contains("/")) {
        return null;
      }
      value = simple;
    }
    return BoundaryRounding.round(lowered, point, value, judge, observer);
  }

  /** The solver has ended, and no iterate near its end could be rounded. */
  private @Nullable T recover(Run run, SdpPoint last) {
    LoweredProgram lowered = run.lowered;
    SosProgram.Parameter parameter = lowered.program().parameter();
    T accepted = run.roundBest(2 * COARSE_GAP);
    accepted = accepted != null ? accepted : roundAnyhow(lowered, last);
    if (accepted != null || parameter == null) {
      return accepted;
    }
    double optimum = lowered.parameterAt(last);
    for (double share :
        run.wantedGap == FINE_GAP
            ? new double[] {COARSE_GAP, 0.03, 0.5}
            : new double[] {3 * COARSE_GAP}) {
      if (accepted == null && !observer.cancelled() && Double.isFinite(optimum)) {
        double step = share * Math.max(Math.abs(optimum), 1e-3 * lowered.parameterUnit());
        BigFraction value =
            InteriorRounding.safeValue(
                parameter, optimum + (parameter.minimize() ? step : -step), 5);
        accepted = solveAt(lowered.program(), value);
        accepted = accepted != null ? accepted : run.roundBest(30 * share);
      }
    }
    return accepted != null ? accepted : run.roundBest(Double.POSITIVE_INFINITY);
  }

  /** A nearly feasible iterate, and its gap relative to the objective. */
  private record Candidate(SdpPoint point, double gap) {}

  /** Watches one solve. */
  private final class Run implements SolverMonitor {
    private final LoweredProgram lowered;
    private final double wantedGap;
    private final List<Candidate> feasible = new ArrayList<>();
    private int rejections;
    private boolean accurate;
    private @Nullable T accepted;

    Run(LoweredProgram lowered) {
      this.lowered = lowered;
      SdpProblem problem = lowered.problem();
      wantedGap = SdpCost.of(problem).flopsPerIteration() < CHEAP_FLOPS ? FINE_GAP : COARSE_GAP;
      observer.log(
          "program: " + problem.rows() + " equations, " + problem.blocks().size() + " blocks");
    }

    @Override
    public boolean cancelled() {
      return observer.cancelled();
    }

    @Override
    public boolean accept(Iterate iterate) {
      observer.log(iterate.toString());
      boolean optimising = lowered.program().parameter() != null;
      double distance = Math.abs(iterate.primalObjective() - iterate.dualObjective());
      double gap =
          optimising
              ? Math.max(distance, iterate.complementarity())
                  / Math.max(Math.abs(iterate.primalObjective()), NEARLY_ZERO)
              : 0;
      accurate = !optimising || Math.abs(iterate.primalObjective()) >= NEARLY_ZERO;
      if (iterate.primalResidual() <= NEARLY_FEASIBLE) {
        feasible.add(new Candidate(iterate.point(), gap));
      }
      // The remainder can often absorb the residual of a feasibility problem's early iterates.
      if (gap <= wantedGap && iterate.primalResidual() <= 1e-2 && rejections < MOST_REJECTIONS) {
        accepted = tryPoint(iterate.point());
      }
      return accepted != null;
    }

    private @Nullable T tryPoint(SdpPoint point) {
      SosSolution solution = InteriorRounding.round(lowered, point);
      T judged = solution == null ? null : judge.apply(solution);
      if (solution != null && judged == null) {
        rejections++;
      }
      return judged;
    }

    /** The latest iterate within this gap that can be rounded, of those not tried before. */
    @Nullable T roundBest(double gap) {
      T judged = null;
      for (int k = feasible.size() - 1; k >= 0 && judged == null && !cancelled(); k--) {
        Candidate candidate = feasible.get(k);
        if (candidate.gap() > wantedGap
            && candidate.gap() <= gap
            && rejections < 2 * MOST_REJECTIONS) {
          judged = tryPoint(candidate.point());
        }
      }
      return judged;
    }
  }
}
