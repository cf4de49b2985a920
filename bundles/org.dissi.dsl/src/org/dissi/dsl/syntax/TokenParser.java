package org.dissi.dsl.syntax;

import java.util.BitSet;
import java.util.List;
import org.antlr.runtime.CharStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.EarlyExitException;
import org.antlr.runtime.IntStream;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.TokenSource;
import org.dissi.dsl.dissi.Model;
import org.dissi.dsl.parser.antlr.DissiParser;
import org.dissi.dsl.parser.antlr.internal.InternalDissiParser;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.jspecify.annotations.Nullable;

/** The generated parser, fed by the {@link Tokenizer}. An instance serves one thread. */
final class TokenParser extends DissiParser {
  static final List<String> TYPES = List.of(InternalDissiParser.tokenNames);

  /**
   * Where the parser first stopped.
   *
   * @param index of the token; the number of tokens at the end of the text
   * @param expected the grammar's name for what was due, or "" if several things were
   */
  record Failure(int index, String expected) {}

  private List<Token> tokens = List.of();
  private BitSet passedOver = new BitSet();
  private @Nullable Failure failure;

  /** Parses a text whose tokens are known, treating some of them as blank. */
  Model parse(String text, List<Token> tokens, BitSet blank) {
    this.tokens = tokens;
    passedOver = blank;
    failure = null;
    return (Model) doParse(text).getRootASTElement();
  }

  @Nullable Failure failure() {
    return failure;
  }

  @Override
  protected NodeModelBuilder createNodeModelBuilder() {
    return new NodeModelBuilder();
  }

  @Override
  protected TokenSource createLexer(CharStream stream) {
    String text = stream.size() == 0 ? "" : stream.substring(0, stream.size() - 1);
    return new TokenSource() {
      private int index;

      @Override
      public org.antlr.runtime.Token nextToken() {
        if (index == tokens.size()) {
          return org.antlr.runtime.Token.EOF_TOKEN;
        }
        Token token = tokens.get(index);
        int type = passedOver.get(index++) ? InternalDissiParser.RULE_WS : typeOf(token);
        CommonToken result = new CommonToken(type, text.substring(token.offset(), token.end()));
        result.setStartIndex(token.offset());
        result.setStopIndex(token.end() - 1);
        return result;
      }

      @Override
      public String getSourceName() {
        return "dissi";
      }
    };
  }

  private static int typeOf(Token token) {
    return switch (token.kind()) {
      case NAME -> InternalDissiParser.RULE_ID;
      case NUMBER -> InternalDissiParser.RULE_NUMBER;
      case STRING -> InternalDissiParser.RULE_STRING;
      case SUPERSCRIPT -> InternalDissiParser.RULE_SUPERSCRIPT;
      case COMMENT -> InternalDissiParser.RULE_COMMENT;
      case SPACE -> InternalDissiParser.RULE_WS;
      case INVALID -> InternalDissiParser.RULE_OTHER;
      case KEYWORD, SYMBOL -> TYPES.indexOf("'" + token.text() + "'");
    };
  }

  @Override
  protected InternalDissiParser createParser(XtextTokenStream stream) {
    return new InternalDissiParser(stream, getGrammarAccess()) {
      @Override
      public void reportError(RecognitionException error) {
        note(error, stream);
      }

      @Override
      public void recover(IntStream input, RecognitionException error) {
        note(error, stream);
        super.recover(input, error);
      }
    };
  }

  /** Parsing ends at the first error: ANTLR's recovery could nest past any limit. */
  private void note(RecognitionException error, XtextTokenStream stream) {
    if (failure == null) {
      boolean atEnd = error.token.getType() == org.antlr.runtime.Token.EOF;
      failure = new Failure(atEnd ? stream.size() : error.token.getTokenIndex(), expected(error));
    }
    while (stream.LA(1) != org.antlr.runtime.Token.EOF) {
      stream.consume();
    }
  }

  private static String expected(RecognitionException error) {
    if (error instanceof MismatchedTokenException mismatch) {
      return mismatch.expecting < 0 ? "'system'" : TYPES.get(mismatch.expecting);
    }
    return error instanceof EarlyExitException ? "'<='" : "";
  }
}
