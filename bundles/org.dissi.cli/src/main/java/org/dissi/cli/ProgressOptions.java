package org.dissi.cli;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of commands that can take long. */
final class ProgressOptions {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Stop each claim, sweep or solve after this time, and keep what it has.")
  double timeout = Double.POSITIVE_INFINITY;

  @Option(
      names = "--verbose",
      description = "Print each step, and the solver's log, to standard error.")
  boolean verbose;

  ProgressLine start(Terminal terminal, String title) {
    terminal.catchInterrupts();
    return new ProgressLine(terminal, title, timeout, verbose);
  }

  /** A plain positive decimal. */
  static final class Seconds implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      if (!text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
          || Double.parseDouble(text) == 0) {
        throw new TypeConversionException("'" + text + "' is not a positive number of seconds");
      }
      return Double.valueOf(text);
    }
  }
}
