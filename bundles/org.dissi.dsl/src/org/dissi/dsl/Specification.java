package org.dissi.dsl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dissi.claim.Plant;
import org.dissi.dsl.dissi.Verify;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.problem.Diagnostic;
import org.dissi.dsl.problem.Limits;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.syntax.Lines;
import org.dissi.dsl.syntax.Nodes;
import org.dissi.dsl.syntax.SourceText;
import org.dissi.dsl.translation.Analysis;
import org.dissi.dsl.translation.SystemPlan;
import org.dissi.dsl.translation.expression.Invalid;
import org.eclipse.xtext.EcoreUtil2;

/** A .dissi file, parsed and validated: the one entry point of every front end. Thread-safe. */
public final class Specification {
  private static final int MOST_DIAGNOSTICS = 500;

  private final Path file;
  private final String text;
  private final Lines lines;
  private final Analysis analysis;

  private Specification(Path file, String text, Analysis analysis) {
    this.file = file;
    this.text = text;
    this.analysis = analysis;
    lines = new Lines(text);
  }

  /** Reads a file in any usual encoding. An unreadable file gives a diagnostic. */
  public static Specification load(Path file) {
    try {
      return parse(SourceText.read(file), file);
    } catch (IOException e) {
      return new Specification(
          file, "", Analysis.refused(Code.UNREADABLE_FILE, String.valueOf(e.getMessage())));
    }
  }

  /** Takes an editor's text; data paths are relative to {@code file}, which need not exist. */
  public static Specification parse(String text, Path file) {
    return new Specification(
        file,
        text,
        text.length() > Limits.FILE_BYTES
            ? Analysis.refused(Code.LIMIT, SourceText.tooLarge())
            : Analysis.of(text, file));
  }

  public Path file() {
    return file;
  }

  public String text() {
    return text;
  }

  /** What is found without reading more of the data files than their headers, in text order. */
  public List<Diagnostic> diagnostics() {
    return place(analysis.problems());
  }

  /** Whether {@link #diagnostics} has no error. */
  public boolean isValid() {
    return analysis.problems().stream().noneMatch(Problem::isError);
  }

  /** {@link #diagnostics}, and what reading all data finds. The claims reuse what was read. */
  public List<Diagnostic> fullDiagnostics() {
    return place(analysis.fullProblems());
  }

  /** Every {@code verify} block, also in an invalid file. */
  public List<ClaimSource> claims() {
    List<ClaimSource> claims = new ArrayList<>();
    for (SystemPlan system : analysis.systems()) {
      for (Verify verify : EcoreUtil2.typeSelect(system.source().getMembers(), Verify.class)) {
        claims.add(VerifyBlock.of(this, system, verify));
      }
    }
    return List.copyOf(claims);
  }

  /** The systems whose dynamics have no errors. */
  public List<SystemSource> systems() {
    List<SystemSource> systems = new ArrayList<>();
    for (SystemPlan system : analysis.systems()) {
      Plant plant = system.plant();
      if (plant != null) {
        List<DataSource> dataSets =
            system.dataSets().values().stream()
                .<DataSource>map(data -> new DataMember(this, data))
                .toList();
        systems.add(
            new SystemSource(
                plant,
                lineOf(Nodes.span(system.source())),
                List.copyOf(system.regions().values()),
                dataSets,
                system.completeNoises()));
      }
    }
    return List.copyOf(systems);
  }

  /** Every data and matrix file that is named, existing or not, as absolute paths. */
  public List<Path> dataFiles() {
    return analysis.files();
  }

  /** The tokens and the model, for the editor services. */
  public Analysis analysis() {
    return analysis;
  }

  public Lines lines() {
    return lines;
  }

  int lineOf(Span span) {
    return lines.line(span.offset()) + 1;
  }

  SpecificationException failure(Invalid cause) {
    return new SpecificationException(place(cause.problems()));
  }

  /** Errors come before warnings when there are too many to show. */
  private List<Diagnostic> place(List<Problem> problems) {
    return problems.stream()
        .sorted(Comparator.comparing(Problem::severity))
        .limit(MOST_DIAGNOSTICS)
        .sorted(Comparator.comparingInt(problem -> problem.span().offset()))
        .map(
            problem ->
                new Diagnostic(
                    file,
                    lineOf(problem.span()),
                    lines.column(problem.span().offset()) + 1,
                    problem.span().offset(),
                    problem.span().length(),
                    problem.severity(),
                    problem.code().word(),
                    problem.message()))
        .toList();
  }
}
