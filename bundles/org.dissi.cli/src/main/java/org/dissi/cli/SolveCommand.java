package org.dissi.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.dissi.report.json.Json;
import org.dissi.sdp.Iterate;
import org.dissi.sdp.SdpProblem;
import org.dissi.sdp.SdpSettings;
import org.dissi.sdp.SdpSolution;
import org.dissi.sdp.SolverMonitor;
import org.dissi.sdp.file.SdpaFormat;
import org.dissi.sdp.file.SdplibResult;
import org.dissi.sdp.solve.ProblemTooLargeException;
import org.dissi.sdp.solve.SdpSolver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Solve a semidefinite program, in SDPLIB's convention.",
    footer = {"", "Exit codes: 0 optimal or near it, 1 infeasible, 2 unreadable, 3 failed."})
final class SolveCommand implements Subcommand {
  /** A file of this size mostly holds a problem for OpenBLAS, which loads while it is read. */
  private static final long LARGE_BYTES = 16_000;

  @Parameters(paramLabel = "FILE.dat-s", description = "A problem in the sparse SDPA format.")
  Path file = Path.of("");

  @Option(names = "--format", paramLabel = "text|json", description = "The default is text.")
  TextOrJson format = TextOrJson.TEXT;

  @Mixin ProgressOptions progress = new ProgressOptions();

  /** The command for just "solve FILE", which needs no parser; otherwise null. */
  static @Nullable SolveCommand plain(String... arguments) {
    if (arguments.length != 2
        || !arguments[0].equals("solve")
        || arguments[1].startsWith("-")
        || !new File(arguments[1]).isFile()) {
      return null;
    }
    SolveCommand command = new SolveCommand();
    command.file = Path.of(arguments[1]);
    return command;
  }

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    if (file.toFile().length() >= LARGE_BYTES) {
      SdpSolver.warmUp();
    }
    SdpProblem problem = SdpaFormat.read(file);
    SdpSolution solution;
    double seconds;
    try (ProgressLine line = progress.start(terminal, file.toString())) {
      solution = SdpSolver.solve(problem, SdpSettings.DEFAULT, monitor(line));
      seconds = line.seconds();
    } catch (ProblemTooLargeException refusal) {
      terminal.complain(file + ": " + refusal.getMessage());
      return ExitCode.UNDECIDED;
    }
    terminal
        .out()
        .println(format == TextOrJson.JSON ? json(solution, seconds) : text(solution, seconds));
    return switch (solution.status()) {
      case OPTIMAL, NEAR_OPTIMAL -> ExitCode.SUCCESS;
      case PRIMAL_INFEASIBLE, DUAL_INFEASIBLE -> ExitCode.FALSE;
      case FAILED, STOPPED, CANCELLED -> ExitCode.UNDECIDED;
    };
  }

  private static SolverMonitor monitor(ProgressLine line) {
    return new SolverMonitor() {
      @Override
      public boolean cancelled() {
        return line.cancelled();
      }

      @Override
      public boolean accept(Iterate iterate) {
        if (line.isShown()) {
          line.status(
              String.format(
                  Locale.ROOT, "iteration %d, error %.1e", iterate.iteration(), iterate.error()));
        }
        return false;
      }
    };
  }

  private static String json(SdpSolution solution, double seconds) {
    SdplibResult result = SdplibResult.of(solution);
    JsonObject json = new JsonObject();
    json.addProperty("status", result.status());
    json.addProperty("objective", Json.finite(result.objective().orElse(Double.NaN)));
    json.addProperty("iterations", solution.iterations());
    JsonArray errors = new JsonArray();
    for (double error : solution.dimacs().toArray()) {
      errors.add(Json.finite(error));
    }
    json.add("dimacs", errors);
    json.addProperty("seconds", Json.seconds(seconds));
    return Json.text(json);
  }

  private static String text(SdpSolution solution, double seconds) {
    SdplibResult result = SdplibResult.of(solution);
    List<String> lines = new ArrayList<>();
    lines.add("status      " + result.status());
    result
        .objective()
        .ifPresent(value -> lines.add(String.format(Locale.ROOT, "objective   %.9g", value)));
    lines.add("iterations  " + solution.iterations());
    StringBuilder errors = new StringBuilder("dimacs     ");
    for (double error : solution.dimacs().toArray()) {
      errors.append(String.format(Locale.ROOT, " %.1e", error));
    }
    lines.add(errors.toString());
    lines.add("seconds     " + Json.seconds(seconds));
    return String.join(System.lineSeparator(), lines);
  }
}
