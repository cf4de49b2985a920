package org.dissi.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dissi.data.table.DataException;
import org.dissi.draft.Draft;
import org.dissi.draft.DraftException;
import org.dissi.dsl.Specification;
import org.dissi.proof.Evidence;
import org.dissi.proof.Rejection;
import org.dissi.proof.file.EvidenceFiles;
import org.dissi.proof.file.Statement;
import org.dissi.proof.file.UnreadableEvidence;
import org.dissi.sdp.SdpSettings;
import org.dissi.sdp.SolverMonitor;
import org.dissi.sdp.file.SdpaFormat;
import org.dissi.sdp.solve.ProblemTooLargeException;
import org.dissi.sdp.solve.SdpSolver;

/** Drafts and loads specifications, rechecks evidence and solves semidefinite programs. */
public final class Dissi {
  private Dissi() {}

  /** Reads a .dissi file. One that is invalid or unreadable has {@link DissiFile#problems}. */
  public static DissiFile load(Path file) {
    return new DissiFile(Specification.load(file));
  }

  /** Takes a specification's text. Data paths are relative to the file, which need not exist. */
  public static DissiFile parse(String text, Path file) {
    return new DissiFile(Specification.parse(text, file));
  }

  /**
   * Drafts a specification for a log, and writes no file.
   *
   * @param target where the text would be saved, which its path to the log starts from
   * @throws IOException if the log cannot be read, or lacks a column
   * @throws IllegalArgumentException if the request makes no sense for this log
   */
  public static DraftResult draft(DraftRequest request, Path target) throws IOException {
    try {
      return new DraftResult(Draft.of(request.resolve(target)), target);
    } catch (DataException unreadable) {
      throw new IOException(unreadable.getMessage(), unreadable);
    } catch (DraftException senseless) {
      throw new IllegalArgumentException(senseless.getMessage(), senseless);
    }
  }

  /**
   * Checks a stored certificate, witness or contradiction in exact arithmetic.
   *
   * @throws IOException if the file cannot be read as evidence
   */
  public static Recheck recheck(Path file) throws IOException {
    try {
      Evidence evidence = EvidenceFiles.read(file);
      evidence.check();
      return new Recheck(true, Statement.of(evidence));
    } catch (Rejection rejection) {
      return new Recheck(false, List.of(rejection.reason()));
    } catch (UnreadableEvidence unreadable) {
      throw new IOException(unreadable.getMessage(), unreadable);
    }
  }

  /** Like {@link #solve(Path, Monitor)}, without a way to cancel. */
  public static SdpResult solve(Path file) throws IOException {
    return solve(file, Monitor.NONE);
  }

  /**
   * Solves a semidefinite program in the sparse SDPA format, in floating point.
   *
   * @throws IOException if the file is unreadable or malformed, or its problem cannot fit in memory
   */
  public static SdpResult solve(Path file, Monitor monitor) throws IOException {
    SolverMonitor watcher =
        new SolverMonitor() {
          @Override
          public boolean cancelled() {
            return monitor.cancelled();
          }
        };
    try {
      return new SdpResult(SdpSolver.solve(SdpaFormat.read(file), SdpSettings.DEFAULT, watcher));
    } catch (ProblemTooLargeException refusal) {
      throw new IOException(file + ": " + refusal.getMessage(), refusal);
    }
  }
}
