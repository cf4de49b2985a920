package org.dissi.sdp.external;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dissi.blas.Cancellation;
import org.dissi.blas.Workers;
import org.dissi.sdp.SdpPoint;
import org.dissi.sdp.SdpProblem;
import org.dissi.sdp.SdpSolution;
import org.dissi.sdp.SdpStatus;
import org.dissi.sdp.SolverMonitor;
import org.dissi.sdp.file.SdpaFormat;
import org.dissi.sdp.file.SolutionFiles;

/** Solvers that are installed as programs on the PATH. */
public enum ExternalSolver {
  CSDP("coinor-csdp", "Iter: *(\\d+)", "SDP is primal infeasible", "SDP is dual infeasible"),
  SDPA(
      "sdpa",
      "Iteration = *(\\d+)",
      "phase.value *= *(pUNBD|pFEAS_dINF)",
      "phase.value *= *(dUNBD|pINF_dFEAS)");

  private static final String PROBLEM = "problem.dat-s";
  private static final String SOLUTION = "solution.txt";

  /** SDPA's defaults, but with all digits printed and no bound on the objective to speak of. */
  private static final String SDPA_PARAMETERS =
      """
      100 maxIteration
      1.0E-7 epsilonStar
      1.0E3 lambdaStar
      2.0 omegaStar
      -1.0E12 lowerBound
      1.0E12 upperBound
      0.1 betaStar
      0.2 betaBar
      0.9 gammaStar
      1.0E-7 epsilonDash
      %+.17e xPrint
      %+.17e XPrint
      %+.17e YPrint
      %+.17e infPrint
      """;

  private final String debianPackage;
  private final Pattern iterationCount;
  private final Pattern primalInfeasible;
  private final Pattern dualInfeasible;

  ExternalSolver(
      String debianPackage, String iterationCount, String primalInfeasible, String dualInfeasible) {
    this.debianPackage = debianPackage;
    this.iterationCount = Pattern.compile(iterationCount);
    this.primalInfeasible = Pattern.compile(primalInfeasible);
    this.dualInfeasible = Pattern.compile(dualInfeasible);
  }

  /** The program's name, as users type it. */
  public String command() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The program, if it is on the PATH. */
  public Optional<Path> executable() {
    for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      for (String suffix : List.of("", ".exe")) {
        File file = new File(folder, command() + suffix);
        if (file.isAbsolute() && file.isFile() && file.canExecute()) {
          return Optional.of(file.toPath());
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Solves a problem in a temporary folder. The monitor can cancel, but sees no iterates. A verdict
   * of infeasibility is the program's word, with its last point; other points are measured here.
   *
   * @throws ExternalSolverException if the program is not installed or gives no answer
   */
  public SdpSolution solve(SdpProblem problem, SolverMonitor monitor) {
    Path program =
        executable()
            .orElseThrow(
                () ->
                    new ExternalSolverException(
                        command()
                            + " is not installed, or not on the PATH; on Debian and Ubuntu, install the package "
                            + debianPackage,
                        null));
    return solve(program, problem, monitor);
  }

  public SdpSolution solve(Path program, SdpProblem problem, SolverMonitor monitor) {
    try (ProgramRun run = new ProgramRun()) {
      return Cancellation.during(monitor::cancelled, () -> solve(program, problem, run));
    } catch (CancellationException e) {
      return SdpSolution.cancelled(problem);
    }
  }

  private SdpSolution solve(Path program, SdpProblem problem, ProgramRun run) {
    try {
      try (Writer out = Files.newBufferedWriter(run.file(PROBLEM))) {
        SdpaFormat.write(problem, out);
      }
      List<String> command = new ArrayList<>(List.of(program.toString()));
      if (this == SDPA) {
        Files.writeString(run.file("param.sdpa"), SDPA_PARAMETERS);
        command.addAll(
            List.of(
                "-ds",
                PROBLEM,
                "-o",
                SOLUTION,
                "-p",
                "param.sdpa",
                "-numThreads",
                String.valueOf(Workers.THREADS)));
      } else {
        command.addAll(List.of(PROBLEM, SOLUTION));
      }
      return answer(problem, run.execute(command), run.file(SOLUTION));
    } catch (IOException e) {
      throw new ExternalSolverException("could not run " + command() + ": " + e.getMessage(), e);
    }
  }

  private SdpSolution answer(SdpProblem problem, String log, Path file) {
    SdpPoint point;
    try {
      point = SolutionFiles.read(file, problem);
    } catch (IOException e) {
      List<String> lines = log.strip().lines().toList();
      String ending =
          String.join(" / ", lines.subList(Math.max(0, lines.size() - 3), lines.size()));
      throw new ExternalSolverException(
          command() + " gave no usable solution; its output ends: " + ending, e);
    }
    List<MatchResult> counts = iterationCount.matcher(log).results().toList();
    int iterations =
        counts.isEmpty() ? 0 : Integer.parseInt(counts.get(counts.size() - 1).group(1));
    SdpSolution solution = SolutionFiles.assess(problem, point, iterations);
    if (primalInfeasible.matcher(log).find()) {
      return solution.withStatus(SdpStatus.PRIMAL_INFEASIBLE);
    }
    return dualInfeasible.matcher(log).find()
        ? solution.withStatus(SdpStatus.DUAL_INFEASIBLE)
        : solution;
  }
}
