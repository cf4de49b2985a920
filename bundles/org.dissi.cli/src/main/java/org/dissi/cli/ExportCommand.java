package org.dissi.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dissi.dsl.DissiGenerator;
import org.dissi.dsl.SdpExport;
import org.dissi.dsl.SpecificationException;
import org.dissi.report.OutputFolder;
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
    DissiGenerator generator = new DissiGenerator();
    for (Job job : jobs) {
      try {
        generator.generate(
            job.source(),
            names.stem(job),
            (name, program) -> terminal.out().println(folder.write(name, program::writeTo)));
      } catch (SpecificationException errors) {
        code = code.and(inputs.reportMore(errors, terminal));
      } catch (SdpExport.Refusal refusal) {
        terminal.err().println(job.error("cannot-export", String.valueOf(refusal.getMessage())));
        code = code.and(ExitCode.UNDECIDED);
      }
    }
    return code;
  }
}
