package org.dissi.verify.relax;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.claim.Claim;
import org.dissi.proof.Evidence;
import org.dissi.proof.Rejection;
import org.dissi.proof.certificate.Certificate;
import org.dissi.sdp.ProblemTooLargeException;
import org.dissi.sdp.SdpPoint;
import org.dissi.sdp.SdpProblem;
import org.dissi.sos.Bases;
import org.dissi.sos.LoweredProgram;
import org.dissi.sos.Outcome;
import org.dissi.sos.SosSolver;
import org.dissi.verify.Method;
import org.dissi.verify.Settings.Storage;
import org.dissi.verify.relax.Attempt.Proved;
import org.jspecify.annotations.Nullable;

/** Takes a relaxation of one claim all the way to a checked certificate. */
public final class Prover {
  /** Reads another solver's answer to an exported problem. */
  public interface SolutionReader {
    SdpPoint read(SdpProblem problem) throws IOException;
  }

  /** A description is refined while a round gains this share of the bound. */
  private static final double LEAST_GAIN = 1e-3;

  private static final int MOST_ROUNDS = 8;

  private static final Relaxation TUNING = new Relaxation(Method.WEIGHTED, Storage.QUADRATIC, null);

  private final Claim claim;
  private final List<BigFraction> allowedSystem;
  private final List<BigFraction> regionPoint;
  private final SosSolver.Backend backend;
  private final SosSolver.Observer observer;
  private final double[] scales;
  private final Describer describer;
  private @Nullable Description tuned;

  /** The allowed system should lie well inside the set, since all coordinates centre on it. */
  public Prover(
      Claim claim,
      List<BigFraction> allowedSystem,
      List<BigFraction> regionPoint,
      SosSolver.Backend backend,
      SosSolver.Observer observer) {
    this.claim = claim;
    this.allowedSystem = allowedSystem;
    this.regionPoint = regionPoint;
    this.backend = backend;
    this.observer = observer;
    scales = Scales.of(claim, successors());
    describer = new Describer(claim, allowedSystem, scales, observer::cancelled);
  }

  private List<Polynomial> successors() {
    return claim.plant().successors(allowedSystem);
  }

  /**
   * Each proof that beats the ones before it also goes to the listener at once.
   *
   * @param proved the best value that other relaxations have reached
   */
  public Attempt attempt(
      Relaxation relaxation, @Nullable BigFraction proved, Consumer<Proved> listener) {
    try {
      Description description = firstDescription(relaxation);
      return description == null
          ? new Attempt.Unexcited(relaxation)
          : refine(relaxation, description, proved, listener);
    } catch (CancellationException stopped) {
      return new Attempt.Cancelled(relaxation);
    } catch (Bases.TooLarge | ProblemTooLargeException refusal) {
      return new Attempt.TooLarge(relaxation, String.valueOf(refusal.getMessage()));
    } catch (Rejection fault) {
      throw new IllegalStateException("a relaxation does not fit its claim", fault);
    }
  }

  /** Weights are tuned once, on the cheapest program, and stronger ones start from there. */
  private @Nullable Description firstDescription(Relaxation relaxation) throws Rejection {
    if (relaxation.method() != Method.WEIGHTED || relaxation.equals(TUNING)) {
      return describer.describe(relaxation, false);
    }
    if (tuned == null) {
      attempt(TUNING, null, proof -> {});
    }
    return tuned != null ? tuned : describer.describe(relaxation, false);
  }

  private Attempt refine(
      Relaxation relaxation,
      Description first,
      @Nullable BigFraction bar,
      Consumer<Proved> listener)
      throws Rejection {
    // Missing samples are worth several solves; other weights only where solves are quick.
    double allowance = relaxation.method() == Method.WEIGHTED ? 2 : 10;
    double affordable = allowance / ProgramSize.of(claim, relaxation).seconds();
    boolean tuning = relaxation.equals(TUNING);
    double rounds =
        Math.min(MOST_ROUNDS, Math.max(relaxation.usesEllipsoids() && !tuning ? 1 : 2, affordable));
    Description description = first;
    Proved best = null;
    for (int round = 1; ; round++) {
      Outcome<Certificate> outcome = solve(relaxation, description, bar);
      Attempt attempt = interpret(relaxation, outcome);
      tuned = tuning ? description : tuned;
      boolean promising = attempt instanceof Attempt.Infeasible && best == null && round < 4;
      if (attempt instanceof Proved proved && proved.beats(best, 0)) {
        promising = claim.supply().objective() != null && proved.beats(best, LEAST_GAIN);
        best = proved;
        listener.accept(proved);
      }
      ToDoubleFunction<Monomial> moments = outcome.moments();
      description =
          promising && round < rounds && moments != null && !observer.cancelled()
              ? description.refined(moments)
              : null;
      if (description == null) {
        return best != null ? best : attempt;
      }
    }
  }

  private Outcome<Certificate> solve(
      Relaxation relaxation, Description description, @Nullable BigFraction bar) throws Rejection {
    DissipationProgram program = new DissipationProgram(claim, relaxation, description, scales);
    Outcome<Certificate> outcome = solver(program).solve(program.program(), bar);
    boolean doubtful = !outcome.optimal() && outcome.moments() != null && !observer.cancelled();
    double[] others = doubtful ? Scales.ofSignals(claim, successors()) : scales;
    if (IntStream.range(0, scales.length)
        .anyMatch(v -> Math.abs(Math.log10(scales[v] / others[v])) > 2)) {
      observer.log("trying again, with the states scaled by their signals");
      program = new DissipationProgram(claim, relaxation, description, others);
      Outcome<Certificate> rescaled = solver(program).solve(program.program(), bar);
      Proved before = interpret(relaxation, outcome) instanceof Proved proved ? proved : null;
      return interpret(relaxation, rescaled) instanceof Proved now && now.beats(before, 0)
          ? rescaled
          : outcome;
    }
    return outcome;
  }

  private SosSolver<Certificate> solver(DissipationProgram program) {
    return new SosSolver<>(
        backend,
        observer,
        solution -> checked(program.certificate(solution, allowedSystem, regionPoint), observer));
  }

  /** The evidence if it holds, or else null. */
  static <T extends Evidence> @Nullable T checked(T evidence, SosSolver.Observer observer) {
    try {
      evidence.check();
      observer.log("the exact check passed");
      return evidence;
    } catch (Rejection rejection) {
      observer.log("the exact check failed: " + rejection.reason());
      return null;
    }
  }

  private static Attempt interpret(Relaxation relaxation, Outcome<Certificate> outcome) {
    Certificate certificate = outcome.accepted();
    if (certificate != null) {
      return new Proved(relaxation, certificate);
    }
    return switch (outcome.status()) {
      case INFEASIBLE -> new Attempt.Infeasible(relaxation, outcome.unmatched());
      case CANCELLED -> new Attempt.Cancelled(relaxation);
      case INEXACT, ACCEPTED -> new Attempt.Inexact(relaxation);
    };
  }

  /** The SDP with all samples, for another solver; null if the data do not excite the basis. */
  public @Nullable SdpProblem export(Relaxation relaxation) {
    DissipationProgram program = whole(relaxation);
    return program == null ? null : lower(program).problem();
  }

  /** Rounds and checks another solver's answer to {@link #export}. */
  public Attempt adopt(Relaxation relaxation, SolutionReader reader) throws IOException {
    DissipationProgram program = whole(relaxation);
    if (program == null) {
      return new Attempt.Unexcited(relaxation);
    }
    LoweredProgram lowered = lower(program);
    return interpret(relaxation, solver(program).round(lowered, reader.read(lowered.problem())));
  }

  private static LoweredProgram lower(DissipationProgram program) {
    return new LoweredProgram(program.program(), LoweredProgram.Audience.OUTSIDE);
  }

  private @Nullable DissipationProgram whole(Relaxation relaxation) {
    try {
      Description description = describer.describe(relaxation, true);
      return description == null
          ? null
          : new DissipationProgram(claim, relaxation, description, scales);
    } catch (Rejection fault) {
      throw new IllegalStateException("a relaxation does not fit its claim", fault);
    }
  }
}
