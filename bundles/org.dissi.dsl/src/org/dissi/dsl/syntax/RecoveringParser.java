package org.dissi.dsl.syntax;

import com.google.inject.Inject;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import org.dissi.dsl.services.DissiGrammarAccess;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.util.ReplaceRegion;
import org.eclipse.xtext.util.RuntimeIOException;

/**
 * The language's parser, whose every result is a {@link Syntax}. It takes whole files only, since
 * what a word is depends on the text before it. Thread-safe.
 */
public final class RecoveringParser implements IParser {
  private final DissiGrammarAccess grammar;

  /** For use without an injector. */
  public RecoveringParser() {
    this(Parsers.sharedGrammar());
  }

  @Inject
  RecoveringParser(DissiGrammarAccess grammar) {
    this.grammar = grammar;
  }

  @Override
  public Syntax parse(Reader reader) {
    StringWriter text = new StringWriter();
    try {
      reader.transferTo(text);
    } catch (IOException e) {
      throw new RuntimeIOException(e);
    }
    return Syntax.of(text.toString(), grammar);
  }

  @Override
  public Syntax parse(ParserRule rule, Reader reader) {
    return parseAs(rule, reader);
  }

  @Override
  public Syntax parse(RuleCall call, Reader reader, int initialLookAhead) {
    return parseAs(call.getRule(), reader);
  }

  @Override
  public Syntax reparse(IParseResult previous, ReplaceRegion change) {
    StringBuilder text = new StringBuilder(((Syntax) previous).text());
    change.applyTo(text);
    return Syntax.of(text.toString(), grammar);
  }

  private Syntax parseAs(AbstractRule rule, Reader reader) {
    if (!rule.getName().equals(grammar.getModelRule().getName())) {
      throw new IllegalArgumentException("Only a whole file can be parsed, not " + rule.getName());
    }
    return parse(reader);
  }
}
