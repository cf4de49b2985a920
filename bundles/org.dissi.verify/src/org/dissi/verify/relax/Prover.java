package org.dissi.verify.relax;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.OutOfRange;
import org.dissi.algebra.Polynomial;
import org.dissi.claim.Claim;
import org.dissi.claim.settings.Method;
import org.dissi.claim.settings.Settings.Storage;
import org.dissi.proof.Evidence;
import org.dissi.proof.Rejection;
import org.dissi.proof.certificate.Certificate;
import org.dissi.sdp.SdpPoint;
import org.dissi.sdp.SdpProblem;
import org.dissi.sdp.solve.ProblemTooLargeException;
import org.dissi.sos.Bases;
import org.dissi.sos.LoweredProgram;
import org.dissi.sos.Outcome;
import org.dissi.sos.SosSolver;
import org.dissi.verify.relax.Attempt.Proved;
import org.jspecify.annotations.Nullable;

/** Takes a relaxation of one claim all the way to a checked certificate. */
public final class Prover {
  /** Reads another solver's answer to an exported problem. */
  public interface SolutionReader {
    SdpPoint read(SdpProblem problem) throws IOException;
  }

  // A description is refined while a round gains this share of the bound.
  private static final double LEAST_GAIN_BY_SAMPLES = 1e-3;
  private static final double LEAST_GAIN_BY_WEIGHTS = 3e-3;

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
    scales = ProgramScales.of(claim, successors());
    describer = new Describer(claim, allowedSystem, scales, observer::cancelled);
  }

  private List<Polynomial> successors() {
    return claim.plant().successors(allowedSystem);
  }

  /**
   * The first proof also goes to the listener at once, while better ones are sought.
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
    } catch (OutOfRange overflow) {
      return new Attempt.Overflow(relaxation);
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
    double leastGain = relaxation.usesEllipsoids() ? LEAST_GAIN_BY_WEIGHTS : LEAST_GAIN_BY_SAMPLES;
    // Best first. Only the oldest is checked at once, since each later one supersedes the last.
    Deque<Certificate> found = new ArrayDeque<>();
    Description description = first;
    for (int round = 1; ; round++) {
      Outcome<Certificate> outcome = solve(relaxation, description, bar, found.isEmpty());
      tuned = tuning ? description : tuned;
      boolean promising =
          outcome.status() == Outcome.Status.INFEASIBLE && found.isEmpty() && round < 4;
      Certificate certificate = outcome.accepted();
      if (certificate != null && Attempt.beats(certificate, found.peek(), 0)) {
        promising =
            claim.supply().objective() != null
                && Attempt.beats(certificate, found.peek(), leastGain);
        if (found.isEmpty()) {
          listener.accept(new Proved(relaxation, certificate));
        }
        found.push(certificate);
      }
      ToDoubleFunction<Monomial> moments = outcome.moments();
      description =
          promising && round < rounds && moments != null && !observer.cancelled()
              ? description.refined(moments)
              : null;
      if (description == null) {
        while (found.size() > 1 && checked(found.element(), observer) == null) {
          found.pop();
        }
        return found.isEmpty()
            ? interpret(relaxation, outcome)
            : new Proved(relaxation, found.element());
      }
    }
  }

  /** Without {@code check}, the outcome's certificate has only floating point to speak for it. */
  private Outcome<Certificate> solve(
      Relaxation relaxation, Description description, @Nullable BigFraction bar, boolean check)
      throws Rejection {
    DissipationProgram program = new DissipationProgram(claim, relaxation, description, scales);
    Outcome<Certificate> outcome = solver(program, check).solve(program.program(), bar);
    boolean doubtful = !outcome.optimal() && outcome.moments() != null && !observer.cancelled();
    double[] others = doubtful ? ProgramScales.ofSignals(claim, successors()) : scales;
    if (IntStream.range(0, scales.length)
        .anyMatch(v -> Math.abs(Math.log10(scales[v] / others[v])) > 2)) {
      observer.log("trying again, with the states scaled by their signals");
      program = new DissipationProgram(claim, relaxation, description, others);
      Outcome<Certificate> rescaled = solver(program, check).solve(program.program(), bar);
      Certificate now = rescaled.accepted();
      return now != null && Attempt.beats(now, outcome.accepted(), 0) ? rescaled : outcome;
    }
    return outcome;
  }

  private SosSolver<Certificate> solver(DissipationProgram program, boolean check) {
    return new SosSolver<>(
        backend,
        observer,
        solution -> {
          Certificate certificate = program.certificate(solution, allowedSystem, regionPoint);
          return check ? checked(certificate, observer) : certificate;
        });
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
    return interpret(
        relaxation, solver(program, true).round(lowered, reader.read(lowered.problem())));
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
