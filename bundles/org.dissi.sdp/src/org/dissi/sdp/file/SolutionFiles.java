package org.dissi.sdp.file;

import java.io.IOException;
import java.nio.file.Path;
import org.dissi.sdp.SdpPoint;
import org.dissi.sdp.SdpProblem;
import org.dissi.sdp.SdpSolution;
import org.dissi.sdp.SdpStatus;
import org.dissi.sdp.ipm.Assessment;

/** Reads other solvers' answers to a problem that {@link SdpaFormat#write} exported. */
public final class SolutionFiles {
  /** The DIMACS errors up to which another solver's point counts as optimal, and as near it. */
  private static final double OPTIMAL = 1e-6;

  private static final double NEAR_OPTIMAL = 1e-4;

  private SolutionFiles() {}

  /**
   * Reads a CSDP solution file, or an output file of SDPA or SDPARA, whichever it is.
   *
   * @throws SdpFormatException if the file is malformed, or its sizes are not the problem's
   */
  public static SdpPoint read(Path file, SdpProblem problem) throws IOException {
    try (Tokens tokens = new Tokens(file)) {
      SolutionReader reader = new SolutionReader(tokens, problem);
      return tokens.more() && tokens.numberOnLine() ? reader.readCsdp() : reader.readSdpa();
    }
  }

  /**
   * Measures a point from elsewhere. Its errors decide between OPTIMAL, NEAR_OPTIMAL and FAILED.
   */
  public static SdpSolution assess(SdpProblem problem, SdpPoint point, int iterations) {
    SdpSolution measured = Assessment.of(problem, SdpStatus.FAILED, point, iterations);
    double error = measured.dimacs().worst();
    return error <= NEAR_OPTIMAL
        ? measured.withStatus(error <= OPTIMAL ? SdpStatus.OPTIMAL : SdpStatus.NEAR_OPTIMAL)
        : measured;
  }
}
