package org.dissi.dsl.ide.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.syntax.Lines;
import org.dissi.dsl.syntax.Token;
import org.dissi.dsl.syntax.Tokenizer;

/** Finds the blocks and comments that can be folded. */
public final class Folding {
  private Folding() {}

  /**
   * A block's fold starts at its opening brace. Line comments that follow one another fold as one.
   */
  public static List<Span> of(String text) {
    Lines lines = new Lines(text);
    List<Span> folds = new ArrayList<>();
    Deque<Token> open = new ArrayDeque<>();
    int commentLine = -2;
    int previousLine = -1;
    for (Token token : Tokenizer.tokens(text)) {
      int line = lines.line(token.offset());
      if (token.kind() == Token.Kind.COMMENT && line > previousLine) {
        int start =
            commentLine == line - 1 ? folds.remove(folds.size() - 1).offset() : token.offset();
        folds.add(Span.between(start, token.end()));
        commentLine = lines.line(token.end());
      } else if (!token.isHidden()) {
        commentLine = -2;
        previousLine = line;
        if (token.is("{")) {
          open.push(token);
        } else if (token.is("}") && !open.isEmpty()) {
          folds.add(Span.between(open.pop().offset(), token.end()));
        }
      }
    }
    return folds.stream()
        .filter(fold -> lines.line(fold.offset()) < lines.line(fold.end()))
        .sorted(Comparator.comparingInt(Span::offset))
        .toList();
  }
}
