package org.dissi.dsl.ide.edit;

import java.util.Comparator;
import java.util.List;
import org.dissi.dsl.problem.Span;

/**
 * Replaces a stretch of text. The edits of one list never overlap, and all refer to the old text.
 */
public record Edit(Span span, String replacement) {
  public static Edit insertion(int offset, String text) {
    return new Edit(new Span(offset, 0), text);
  }

  public static String apply(String text, List<Edit> edits) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (Edit edit : inOrder(edits)) {
      result.append(text, done, edit.span.offset()).append(edit.replacement);
      done = edit.span.end();
    }
    return result.append(text, done, text.length()).toString();
  }

  public static List<Edit> inOrder(List<Edit> edits) {
    return edits.stream()
        .sorted(
            Comparator.comparingInt((Edit edit) -> edit.span.offset())
                .thenComparingInt(edit -> edit.span.length()))
        .toList();
  }
}
