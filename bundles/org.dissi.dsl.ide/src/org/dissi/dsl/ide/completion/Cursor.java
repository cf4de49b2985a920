package org.dissi.dsl.ide.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.syntax.Lexemes;
import org.dissi.dsl.syntax.Token;
import org.dissi.dsl.syntax.Tokenizer;

/**
 * What stands around the place where the user types.
 *
 * @param text the whole text, with a placeholder name for the word being typed
 * @param word the part of the text that a proposal replaces
 * @param token the placeholder, or the string or comment that the cursor is in
 * @param before the visible tokens before it
 */
record Cursor(
    String text, Span word, String prefix, Token token, List<Token> before, List<Token> after) {
  private static final String PLACEHOLDER = "_typed_";

  static Cursor at(String text, int offset) {
    int start = offset;
    while (start > 0 && Lexemes.continuesName(text.codePointBefore(start))) {
      start -= Character.charCount(text.codePointBefore(start));
    }
    int end = offset;
    while (start < offset && end < text.length() && Lexemes.continuesName(text.codePointAt(end))) {
      end += Character.charCount(text.codePointAt(end));
    }
    String patched = text.substring(0, start) + PLACEHOLDER + " " + text.substring(end);
    List<Token> tokens = Tokenizer.tokens(patched);
    int index = 0;
    while (tokens.get(index).end() <= start) {
      index++;
    }
    return new Cursor(
        patched,
        Span.between(start, end),
        text.substring(start, offset),
        tokens.get(index),
        visible(tokens.subList(0, index)),
        visible(tokens.subList(index + 1, tokens.size())));
  }

  private static List<Token> visible(List<Token> tokens) {
    return tokens.stream().filter(token -> !token.isHidden()).toList();
  }

  /** The token so many before the cursor; at the start of the text, the cursor's own. */
  Token back(int count) {
    return count <= before.size() ? before.get(before.size() - count) : token;
  }

  Token.Block block() {
    return token.place().block();
  }

  String statement() {
    return token.place().statement();
  }

  boolean expectsKeyword() {
    return before.isEmpty() || Tokenizer.expectsKeyword(back(1), block());
  }

  boolean inString() {
    return token.kind() == Token.Kind.STRING
        || (token.kind() == Token.Kind.INVALID && token.text().startsWith("\""));
  }

  /** The tokens from the keyword of this member up to the cursor. */
  List<Token> member() {
    int start = before.size();
    while (start > 0) {
      Token earlier = before.get(--start);
      if (earlier.startsStatement()
          && (earlier.place().block() == Token.Block.SYSTEM
              || earlier.place().block() == Token.Block.CONTROLLER)) {
        break;
      }
    }
    return before.subList(start, before.size());
  }

  /** The name of the controller that the cursor is in, or "". */
  String controller() {
    for (int i = before.size() - 2; i >= 0 && block() == Token.Block.CONTROLLER; i--) {
      if (before.get(i).is("controller")) {
        return before.get(i + 1).text();
      }
    }
    return "";
  }

  /** The name before the innermost open parenthesis; "[" inside a list; otherwise "". */
  String enclosing() {
    List<Token> member = member();
    int closed = 0;
    for (int i = member.size() - 1; i > 0; i--) {
      Token earlier = member.get(i);
      closed +=
          earlier.is(")") || earlier.is("]") ? 1 : earlier.is("(") || earlier.is("[") ? -1 : 0;
      if (closed < 0) {
        return earlier.is("[") ? "[" : member.get(i - 1).text();
      }
    }
    return "";
  }

  /**
   * The member's own names. They come from the tokens, because a half-typed member has no model.
   */
  List<String> locals() {
    List<Token> member = member();
    List<String> names = new ArrayList<>();
    if (block() == Token.Block.VERIFY) {
      List<Token> clauses =
          Stream.concat(
                  member.stream(),
                  after.stream().takeWhile(later -> later.place().block() == Token.Block.VERIFY))
              .toList();
      IntStream.range(1, clauses.size())
          .filter(i -> clauses.get(i - 1).is("minimize") || clauses.get(i - 1).is("maximize"))
          .forEach(i -> names.add(clauses.get(i).text()));
    } else if (member.stream().limit(4).anyMatch(early -> early.is("each"))
        || (statement().equals("supply") && member.size() > 2 && member.get(2).is("("))) {
      member.stream()
          .dropWhile(early -> !early.is("("))
          .takeWhile(early -> !early.is(")"))
          .filter(Token::isWord)
          .forEach(name -> names.add(name.text()));
    }
    return names;
  }
}
