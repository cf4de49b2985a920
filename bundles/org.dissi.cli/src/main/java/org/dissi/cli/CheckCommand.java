package org.dissi.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dissi.dsl.Specification;
import org.dissi.dsl.problem.Diagnostic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Validate specifications and their data, without solving.",
    footer = {"", "Exit codes: 0 valid, perhaps with warnings; 2 invalid."})
final class CheckCommand implements Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "A specification.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--format", paramLabel = "text|json", description = "The default is text.")
  TextOrJson format = TextOrJson.TEXT;

  @Override
  public ExitCode run(Terminal terminal) {
    ExitCode code = ExitCode.SUCCESS;
    Inputs inputs = Inputs.load(files);
    for (Specification file : inputs.specifications()) {
      List<Diagnostic> diagnostics = file.fullDiagnostics();
      boolean valid = diagnostics.stream().noneMatch(Diagnostic::isError);
      code = code.and(valid ? ExitCode.SUCCESS : ExitCode.INVALID);
      if (format == TextOrJson.TEXT) {
        diagnostics.forEach(terminal.out()::println);
      }
      if (valid && format == TextOrJson.TEXT) {
        int claims = file.claims().size();
        terminal
            .out()
            .println(file.file() + ": valid, " + claims + (claims == 1 ? " claim" : " claims"));
      }
    }
    if (format == TextOrJson.JSON) {
      terminal.out().println(Findings.json(List.of(), inputs.diagnostics()));
    }
    return code;
  }
}
