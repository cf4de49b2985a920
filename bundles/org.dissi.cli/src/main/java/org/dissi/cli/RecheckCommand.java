package org.dissi.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dissi.proof.Evidence;
import org.dissi.proof.Rejection;
import org.dissi.proof.file.EvidenceFiles;
import org.dissi.proof.file.Statement;
import org.dissi.proof.file.UnreadableEvidence;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Check stored evidence in exact arithmetic, and say what it shows.",
    footer = {"", "Exit codes: 0 it holds, 1 it does not, 2 it is unreadable."})
final class RecheckCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A certificate, witness or contradiction from 'verify --out'.")
  List<Path> files = new ArrayList<>();

  @Override
  public ExitCode run(Terminal terminal) {
    ExitCode code = ExitCode.SUCCESS;
    for (Path file : files) {
      code = code.and(recheck(file, terminal));
    }
    return code;
  }

  private static ExitCode recheck(Path file, Terminal terminal) {
    try {
      Evidence evidence = EvidenceFiles.read(file);
      evidence.check();
      terminal.out().println(file + ": holds (" + EvidenceFiles.kind(evidence) + ")");
      Statement.of(evidence).forEach(line -> terminal.out().println("  " + line));
      return ExitCode.SUCCESS;
    } catch (Rejection rejection) {
      terminal.out().println(file + ": rejected: " + rejection.reason());
      return ExitCode.FALSE;
    } catch (UnreadableEvidence unreadable) {
      terminal.complain(String.valueOf(unreadable.getMessage()));
      return ExitCode.INVALID;
    }
  }
}
