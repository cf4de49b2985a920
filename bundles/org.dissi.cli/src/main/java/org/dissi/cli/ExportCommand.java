package org.dissi.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dissi.dsl.SpecificationException;
import org.dissi.report.OutputFolder;
import org.dissi.sdp.SdpProblem;
import org.dissi.sdp.file.SdpaFormat;
import org.dissi.sdp.solve.ProblemTooLargeException;
import org.dissi.verify.Verifier;
import org.dissi.verify.result.CannotExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Write each claim's semidefinite program as System.name.dat-s.",
    footer = {"", "Exit codes: 0 all written, 2 invalid input, 3 a claim has no program."})
final class ExportCommand implements Subcommand {
  @Mixin Selection selection = new Selection();

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to write.")
  Path out = Path.of("");

  @Override
  public ExitCode run(Terminal terminal) throws BadInput, IOException {
    Inputs inputs = Inputs.load(selection.files);
    List<Job> jobs = inputs.select(selection.names);
    ExitCode code = inputs.report(terminal);
    if (jobs.isEmpty()) {
      throw new BadInput("there is no valid claim to export");
    }
    OutputFolder folder = new OutputFolder(out, inputs.files());
    OutputNames names = new OutputNames(inputs.jobs());
    for (Job job : jobs) {
      try {
        SdpProblem problem = Verifier.export(job.source().claim(), job.source().settings());
        Path file = folder.write(names.stem(job) + ".dat-s", to -> SdpaFormat.write(problem, to));
        terminal.out().println(file);
      } catch (SpecificationException errors) {
        code = code.and(inputs.reportMore(errors, terminal));
      } catch (CannotExport | ProblemTooLargeException refusal) {
        terminal.err().println(job.error("cannot-export", String.valueOf(refusal.getMessage())));
        code = code.and(ExitCode.UNDECIDED);
      }
    }
    return code;
  }
}
