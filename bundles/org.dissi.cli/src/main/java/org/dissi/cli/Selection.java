package org.dissi.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name claims. */
final class Selection {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "A specification.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "NAME",
      description = "Take only the claim 'name' or 'System.name'. May be repeated.")
  List<String> names = new ArrayList<>();
}
