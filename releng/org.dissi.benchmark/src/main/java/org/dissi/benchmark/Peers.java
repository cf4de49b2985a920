package org.dissi.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dissi.benchmark.Timer.Run;
import org.dissi.blas.Workers;
import org.dissi.sdp.external.ExternalSolver;

/** Runs the installed peers with their default parameters, on as many threads as Dissi has. */
record Peers(Timer timer, double limit) {
  boolean wanted() {
    return limit > 0;
  }

  /** Neither peer writes the solution's matrices, since Dissi's times do not include that. */
  Map<ExternalSolver, Run> solve(Path problem) throws IOException, InterruptedException {
    Map<ExternalSolver, Run> runs = new EnumMap<>(ExternalSolver.class);
    for (ExternalSolver peer : ExternalSolver.values()) {
      Optional<Path> program = peer.executable();
      if (wanted() && program.isPresent()) {
        String file = problem.toAbsolutePath().toString();
        runs.put(
            peer,
            timer.median(
                peer == ExternalSolver.CSDP
                    ? List.of(program.get().toString(), file)
                    : List.of(
                        program.get().toString(),
                        "-ds",
                        file,
                        "-o",
                        "sdpa.out",
                        "-p",
                        sdpaParameters(),
                        "-numThreads",
                        String.valueOf(Workers.THREADS)),
                limit));
      }
    }
    return runs;
  }

  private String sdpaParameters() throws IOException {
    String defaults = "100\n1e-7\n1e2\n2\n-1e5\n1e5\n0.1\n0.2\n0.9\n1e-7\n";
    return Files.writeString(
            timer.folder().resolve("param.sdpa"), defaults + "NOPRINT\n".repeat(3) + "%+10.16e\n")
        .toString();
  }

  static Optional<Run> fastest(Collection<Run> runs) {
    return runs.stream().min(Comparator.comparingDouble(Run::seconds));
  }
}
