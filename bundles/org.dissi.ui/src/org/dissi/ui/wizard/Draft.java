package org.dissi.ui.wizard;

import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dissi.dsl.Specification;
import org.dissi.dsl.SpecificationException;
import org.dissi.dsl.SystemSource;
import org.dissi.dsl.problem.Diagnostic;
import org.dissi.ui.wizard.Signal.Role;
import org.dissi.ui.workspace.Projects;
import org.dissi.verify.inspect.Inspection;

/** The text of a first specification. Its numbers are an {@link Inspection}'s, rounded. */
final class Draft {

  private final DataChoice data;
  private final Path target;
  private final List<Signal> states;
  private final List<Signal> variables;
  private final List<String> noises;
  private final Set<String> taken = new HashSet<>();
  private final String basis;
  private final String run;
  private final int degree;
  private final boolean skipBadRows;
  private final List<BigDecimal> offsets;

  /**
   * The offsets are for the states, then the inputs; with none, the columns are taken as they are.
   */
  Draft(DataChoice data, int degree, boolean skipBadRows, List<BigDecimal> offsets, Path target) {
    this.data = data;
    this.target = target;
    this.degree = degree;
    this.skipBadRows = skipBadRows;
    this.offsets = offsets;
    states = data.withRole(Role.STATE);
    variables = Stream.concat(states.stream(), data.withRole(Role.INPUT).stream()).toList();
    variables.forEach(signal -> taken.add(signal.name()));
    basis = fresh("z");
    run = fresh("run");
    noises = new ArrayList<>();
    for (int i = 1; i <= states.size(); i++) {
      noises.add(fresh(states.size() == 1 ? "d" : "d" + i));
    }
  }

  /** The whole text, with the region and noise bound that {@link #inspect} found. */
  String text(Inspection inspection) {
    return text(assumptions(inspection));
  }

  /** Reads all the data. */
  Inspection inspect() throws SpecificationException {
    Specification specification = Specification.parse(text(""), target);
    if (!specification.isValid()) {
      throw new SpecificationException(
          specification.diagnostics().stream().filter(Diagnostic::isError).toList());
    }
    SystemSource system = specification.systems().get(0);
    return Inspection.of(system.plant(), List.of(), system.dataSets().get(0).samples());
  }

  private String assumptions(Inspection inspection) {
    List<String> limits = new ArrayList<>();
    for (Inspection.Range range : inspection.ranges()) {
      double reach = Math.max(Math.abs(range.least()), Math.abs(range.greatest()));
      limits.add("abs(" + range.name() + ") <= " + plain(rounded(reach, RoundingMode.UP)));
    }
    String box = fresh("box");
    String sensor = fresh("sensor");
    String gamma = fresh("gamma");
    boolean driven = variables.size() > states.size();
    return """

        // ASSUMPTION TO REVIEW: the plant stays in this region. It holds all the data.
        region %s = { %s }

        %s

        // %s
        verify %s {
            %s %s
            supply %s
            on %s
            from %s with %s
        }
        """
        .formatted(
            box,
            String.join(", ", limits),
            NoiseProposal.text(sensor, noises, inspection),
            driven
                ? "The smallest ℓ2-gain from the inputs to the states that can be proved."
                : "With no input there is no gain; this asks whether the states die out.",
            fresh(driven ? "gain" : "decay"),
            driven ? "minimize" : "",
            driven ? gamma : "",
            driven ? "l2gain(" + gamma + ")" : "-(" + squares() + ")",
            box,
            run,
            sensor)
        .replaceAll("(?m)^ +\n", "");
  }

  private String text(String rest) {
    StringBuilder body = new StringBuilder("state " + names(states) + "\n");
    if (variables.size() > states.size()) {
      body.append("input ").append(names(data.withRole(Role.INPUT))).append('\n');
    }
    body.append('\n').append(dataBlock());
    body.append("\n// ASSUMPTION TO REVIEW: each next state is a combination of these terms.\n");
    body.append("basis %s = monomials([%s], 1..%s)\n".formatted(basis, names(variables), degree));
    states.forEach(state -> body.append("next %s = unknown(%s)\n".formatted(state.name(), basis)));
    return "system Plant {\n" + indent(body + rest) + "}\n";
  }

  private String dataBlock() {
    boolean pairs = states.stream().allMatch(state -> successor(state).isPresent());
    List<String> entries = new ArrayList<>(data.clauses());
    if (skipBadRows) {
      entries.add("skip invalid");
    }
    for (int i = 0; i < variables.size(); i++) {
      Signal signal = variables.get(i);
      BigDecimal offset = offsets.isEmpty() ? BigDecimal.ZERO : offsets.get(i);
      String shift = offset.signum() == 0 ? "" : (offset.signum() > 0 ? " - " : " + ");
      shift += offset.signum() == 0 ? "" : plain(offset.abs());
      entries.add(signal.name() + " = " + reference(signal) + shift);
      if (pairs && i < states.size()) {
        entries.add(
            "next " + signal.name() + " = " + reference(successor(signal).orElseThrow()) + shift);
      }
    }
    return (!offsets.isEmpty()
            ? "// ASSUMPTION TO REVIEW: the plant rests at these offsets, estimated from the data.\n"
            : "")
        + "data %s = %s %s {\n".formatted(run, pairs ? "samples" : "trajectory", dataPath())
        + indent(String.join(",\n", entries))
        + "\n}\n";
  }

  private String reference(Signal signal) {
    return signal.reference(data.signals().indexOf(signal) + 1);
  }

  private Optional<Signal> successor(Signal state) {
    return data.withRole(Role.UNUSED).stream()
        .filter(other -> other.label().equalsIgnoreCase(state.label() + "_next"))
        .findFirst();
  }

  private String dataPath() {
    Path folder = Projects.folderOf(target.normalize());
    Path file = data.file().toAbsolutePath().normalize();
    Path path = file.startsWith(folder) ? folder.relativize(file) : file;
    return Signal.quote(path.toString().replace(File.separatorChar, '/'));
  }

  private String squares() {
    return states.stream().map(state -> state.name() + "^2").collect(Collectors.joining(" + "));
  }

  private String fresh(String name) {
    return Guesses.fresh(name, taken);
  }

  private static String names(List<Signal> signals) {
    return signals.stream().map(Signal::name).collect(Collectors.joining(", "));
  }

  private static String indent(String lines) {
    return lines.replaceAll("(?m)^(?=.)", "    ");
  }

  static BigDecimal rounded(double value, RoundingMode mode) {
    return BigDecimal.valueOf(value).round(new MathContext(2, mode));
  }

  static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }
}
