package org.dissi.dsl.translation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dissi.dsl.dissi.SystemDecl;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.syntax.Syntax;
import org.dissi.dsl.translation.expression.Arithmetic;
import org.dissi.dsl.translation.expression.SourceFiles;

/**
 * All that is known of a text without reading its data. Nothing changes the model after this is
 * made, so any thread may read it.
 *
 * @param files every data and matrix file that the text names
 */
public record Analysis(
    Syntax syntax, List<SystemPlan> systems, List<Problem> problems, List<Path> files) {
  /** Translates a linked model, whose names have these problems. */
  public static Analysis of(Syntax syntax, List<Problem> nameProblems, Path file) {
    Set<Problem> found = new LinkedHashSet<>(nameProblems);
    SourceFiles files = new SourceFiles(file);
    Arithmetic arithmetic = new Arithmetic(syntax.text().length());
    List<SystemPlan> systems = new ArrayList<>();
    for (SystemDecl system : syntax.model().getSystems()) {
      systems.add(SystemGenerator.plan(system, arithmetic, files, found));
    }
    if (systems.isEmpty()) {
      found.add(Problem.warning(new Span(0, 0), Code.NO_SYSTEM, "The file holds no system."));
    }
    // A statement that was left out would make much of the rest look wrong.
    return new Analysis(
        syntax,
        List.copyOf(systems),
        List.copyOf(syntax.problems().isEmpty() ? found : syntax.problems()),
        files.named());
  }

  /** The problems, with those that reading all the data shows. */
  public List<Problem> fullProblems() {
    Set<Problem> all = new LinkedHashSet<>(problems);
    if (syntax.problems().isEmpty()) {
      systems.forEach(system -> all.addAll(system.deferredProblems()));
    }
    return List.copyOf(all);
  }
}
