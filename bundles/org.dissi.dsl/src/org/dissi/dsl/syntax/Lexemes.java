package org.dissi.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.syntax.Token.Kind;

/** Cuts text into tokens without regard to context: every word is a name, and has no place. */
public final class Lexemes {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final String QUOTES = "\"“”„";
  private static final List<String> PAIRS = List.of("<=", ">=", "..");
  private static final List<String> FOREIGN_PAIRS =
      List.of("**", ".^", ".*", "./", "==", "=<", "=>", "&&", ":=");

  private final String text;
  private int position;

  private Lexemes(String text) {
    this.text = text;
  }

  static List<Token> of(String text) {
    Lexemes lexemes = new Lexemes(text);
    List<Token> tokens = new ArrayList<>();
    while (lexemes.position < text.length()) {
      int start = lexemes.position;
      Kind kind = lexemes.advance();
      String typed = text.substring(start, lexemes.position);
      tokens.add(
          new Token(
              kind,
              kind == Kind.SYMBOL ? plain(typed) : typed,
              Span.between(start, lexemes.position),
              Token.Place.START));
    }
    return tokens;
  }

  /** The plain form of a symbol that was pasted from typeset text. */
  public static String plain(String symbol) {
    return switch (symbol) {
      case "≤", "⩽", "≦" -> "<=";
      case "≥", "⩾", "≧" -> ">=";
      case "−", "–", "‐", "‑", "‒" -> "-";
      case "×", "·", "⋅", "∙", "∗" -> "*";
      case "÷", "∕" -> "/";
      default -> symbol;
    };
  }

  /** The ordinary digits of an exponent such as ². */
  public static String digits(String superscript) {
    return superscript
        .chars()
        .mapToObj(c -> c == '⁻' ? "-" : String.valueOf(SUPERSCRIPTS.indexOf(c)))
        .collect(Collectors.joining());
  }

  public static boolean isName(String text) {
    return !text.isEmpty()
        && startsName(text.codePointAt(0))
        && text.codePoints().allMatch(Lexemes::continuesName);
  }

  private static boolean startsName(int c) {
    return c == '_' || Character.isLetter(c);
  }

  public static boolean continuesName(int c) {
    return startsName(c)
        || Character.isDigit(c)
        || (c >= '₀' && c <= '₉')
        || Character.getType(c) == Character.NON_SPACING_MARK
        || Character.getType(c) == Character.COMBINING_SPACING_MARK;
  }

  private static boolean isSpace(int c) {
    // A byte-order mark and the zero-width space come with pasted text; 0x1A ends old DOS files.
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == 0xFEFF
        || c == 0x200B
        || c == 0x85
        || c == 0x1A;
  }

  private static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  private Kind advance() {
    int c = text.codePointAt(position);
    if (isSpace(c)) {
      skipWhile(Lexemes::isSpace);
      return Kind.SPACE;
    }
    if (startsName(c)) {
      skipWhile(Lexemes::continuesName);
      return Kind.NAME;
    }
    if (isDigitAt(position) || (c == '.' && isDigitAt(position + 1))) {
      return number();
    }
    if (c == '⁻' || SUPERSCRIPTS.indexOf(c) >= 0) {
      position++;
      skipWhile(next -> SUPERSCRIPTS.indexOf(next) >= 0);
      return text.charAt(position - 1) == '⁻' ? Kind.INVALID : Kind.SUPERSCRIPT;
    }
    if (QUOTES.indexOf(c) >= 0) {
      return string(c == '"' ? "\"" : QUOTES);
    }
    if (text.startsWith("//", position)) {
      skipWhile(next -> !isLineEnd(next));
      return Kind.COMMENT;
    }
    if (text.startsWith("/*", position)) {
      int close = text.indexOf("*/", position + 2);
      position = close < 0 ? text.length() : close + 2;
      return close < 0 ? Kind.INVALID : Kind.COMMENT;
    }
    return symbol(c);
  }

  private Kind number() {
    skipDigits();
    if (text.startsWith(".", position) && !text.startsWith("..", position)) {
      position++;
      skipDigits();
    }
    if (text.regionMatches(true, position, "e", 0, 1) && position + 1 < text.length()) {
      String sign = plain(text.substring(position + 1, position + 2));
      int first = position + (sign.equals("-") || sign.equals("+") ? 2 : 1);
      if (isDigitAt(first)) {
        position = first;
        skipDigits();
      }
    }
    return Kind.NUMBER;
  }

  /** There are no escapes, so that a Windows path can be typed as it is. */
  private Kind string(String closers) {
    position++;
    skipWhile(next -> closers.indexOf(next) < 0 && !isLineEnd(next));
    if (position == text.length() || isLineEnd(text.charAt(position))) {
      return Kind.INVALID;
    }
    position++;
    return Kind.STRING;
  }

  private Kind symbol(int c) {
    String pair = text.substring(position, Math.min(position + 2, text.length()));
    if (PAIRS.contains(pair) || FOREIGN_PAIRS.contains(pair)) {
      position += 2;
      return PAIRS.contains(pair) ? Kind.SYMBOL : Kind.INVALID;
    }
    position += Character.charCount(c);
    String symbol = plain(Character.toString(c));
    return PAIRS.contains(symbol) || "{}()[],=+-*/^".contains(symbol) ? Kind.SYMBOL : Kind.INVALID;
  }

  private boolean isDigitAt(int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  private void skipDigits() {
    while (isDigitAt(position)) {
      position++;
    }
  }

  private void skipWhile(IntPredicate test) {
    while (position < text.length() && test.test(text.codePointAt(position))) {
      position += Character.charCount(text.codePointAt(position));
    }
  }
}
