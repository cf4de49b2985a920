package org.dissi.dsl.syntax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.dissi.dsl.dissi.Model;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.syntax.Token.Block;

/**
 * A parsed text. A statement with a syntax error is reported once and left out, so the model is
 * always well formed, and holds all the rest. It is not linked yet.
 *
 * @param problems the syntax errors
 */
public record Syntax(List<Token> tokens, Model model, List<Problem> problems) {
  private static final int MOST_ERRORS = 20;
  private static final int MOST_TOKENS_REPARSED = 500_000;

  public static Syntax of(String text) {
    List<Token> tokens = Tokenizer.tokens(text);
    List<Problem> problems = new ArrayList<>();
    BitSet blank = new BitSet();
    for (int index : Nesting.excesses(tokens)) {
      problems.add(Nesting.problem(tokens.get(index)));
      blankStatement(tokens, index, blank);
    }
    SyntaxErrors errors = new SyntaxErrors(text, tokens);
    TokenParser parser = Parsers.create();
    Model model = parser.parse(text, tokens, blank);
    int rounds = 0;
    for (TokenParser.Failure failure = parser.failure();
        failure != null;
        failure = parser.failure()) {
      problems.add(errors.explain(failure));
      boolean enough =
          ++rounds >= MOST_ERRORS || (long) rounds * tokens.size() > MOST_TOKENS_REPARSED;
      if (enough || !blankAround(tokens, failure, blank)) {
        blank.set(0, tokens.size());
      }
      model = parser.parse(text, tokens, blank);
    }
    if (problems.isEmpty()) {
      problems.addAll(errors.unclosedBrace());
    }
    return new Syntax(tokens, model, List.copyOf(problems));
  }

  /** Leaves out what the parser could not take, and tells whether that was anything new. */
  private static boolean blankAround(
      List<Token> tokens, TokenParser.Failure failure, BitSet blank) {
    int before = blank.cardinality();
    int at = failure.index();
    Block block = at < tokens.size() ? tokens.get(at).place().block() : Block.DATA;
    boolean afterWholeStatement =
        failure.expected().equals("'system'")
            || (failure.expected().equals("'}'")
                && (block == Block.SYSTEM || block == Block.VERIFY)
                && !tokens.get(at).is("}"));
    if (afterWholeStatement) {
      blank.set(at, statementEnd(tokens, at));
    } else {
      do {
        at--;
      } while (at > 0 && (tokens.get(at).isHidden() || blank.get(at)));
      blankStatement(tokens, Math.max(at, 0), blank);
    }
    return blank.cardinality() > before;
  }

  private static void blankStatement(List<Token> tokens, int inside, BitSet blank) {
    int start = inside;
    int depth = tokens.get(inside).place().depth();
    while (start > 0
        && !(tokens.get(start).startsStatement() && tokens.get(start).place().depth() <= depth)) {
      start--;
      depth = Math.min(depth, tokens.get(start).place().depth());
    }
    blank.set(start, Math.max(inside + 1, statementEnd(tokens, start)));
  }

  /** The index after the last token of the statement that goes on at this index. */
  private static int statementEnd(List<Token> tokens, int from) {
    int depth = tokens.get(from).place().depth();
    int end = from + 1;
    while (end < tokens.size()
        && tokens.get(end).place().depth() >= depth
        && !(tokens.get(end).place().depth() == depth && tokens.get(end).startsStatement())) {
      end++;
    }
    return end;
  }
}
