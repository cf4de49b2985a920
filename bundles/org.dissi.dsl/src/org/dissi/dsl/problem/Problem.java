package org.dissi.dsl.problem;

import java.util.List;
import java.util.stream.Stream;
import org.dissi.dsl.problem.Diagnostic.Severity;

/** A diagnostic before it is placed in a file, with the edits that may cure it. */
public record Problem(
    Span span, Severity severity, Code code, String message, List<Remedy> remedies) {
  /** Replaces a stretch of the text. */
  public record Remedy(String title, Span span, String replacement) {}

  public static Problem error(Span span, Code code, String message) {
    return new Problem(span, Severity.ERROR, code, message, List.of());
  }

  public static Problem warning(Span span, Code code, String message) {
    return new Problem(span, Severity.WARNING, code, message, List.of());
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public Problem withFix(String title, Span where, String replacement) {
    Stream<Remedy> added = Stream.of(new Remedy(title, where, replacement));
    return new Problem(
        span, severity, code, message, Stream.concat(remedies.stream(), added).toList());
  }

  public Problem replacingWith(String replacement) {
    return withFix("Change to '" + replacement + "'", span, replacement);
  }

  /** Names the words that may have been meant, and offers each in place of the text. */
  public Problem suggesting(List<String> words) {
    if (words.isEmpty()) {
      return this;
    }
    String question = " Did you mean '" + String.join("' or '", words) + "'?";
    Problem result = new Problem(span, severity, code, message + question, remedies);
    for (String word : words) {
      result = result.replacingWith(word);
    }
    return result;
  }
}
