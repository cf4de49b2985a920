package org.dissi.dsl.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.problem.Limits;
import org.dissi.dsl.problem.Problem;

/** Finds nesting that would overflow the parser's stack, before the parser sees it. */
final class Nesting {
  private Nesting() {}

  /** For each statement that is nested too deeply, the index of the token that passes the limit. */
  static List<Integer> excesses(List<Token> tokens) {
    List<Integer> found = new ArrayList<>();
    Deque<Integer> bases = new ArrayDeque<>();
    int depth = 0;
    boolean afterOperand = false;
    boolean reported = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.startsStatement()) {
        bases.clear();
        depth = 0;
        reported = false;
      } else if (token.is("(") || token.is("[")) {
        bases.push(++depth);
      } else if ((token.is(")") || token.is("]")) && !bases.isEmpty()) {
        depth = bases.pop() - 1;
      } else if (token.is("^") || (!afterOperand && (token.is("-") || token.is("+")))) {
        depth++;
      } else if (token.kind() == Token.Kind.SYMBOL && afterOperand) {
        depth = bases.isEmpty() ? 0 : bases.element();
      }
      afterOperand = token.isHidden() ? afterOperand : token.endsOperand();
      if (depth > Limits.NESTING && !reported) {
        found.add(i);
        reported = true;
      }
    }
    return found;
  }

  static Problem problem(Token token) {
    return Problem.error(
        token.span(),
        Code.LIMIT,
        "This is nested more than " + Limits.NESTING + " deep, which is the limit.");
  }
}
