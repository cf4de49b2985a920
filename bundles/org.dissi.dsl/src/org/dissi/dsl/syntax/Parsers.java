package org.dissi.dsl.syntax;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dissi.dsl.dissi.DissiPackage;
import org.dissi.dsl.services.DissiGrammarAccess;
import org.eclipse.xtext.parser.DefaultEcoreElementFactory;
import org.eclipse.xtext.parser.antlr.IUnorderedGroupHelper;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;

/** Wires the generated parser by hand, so that it works without an injector too. */
final class Parsers {
  private static final Map<Integer, String> TOKEN_NAMES =
      IntStream.range(0, TokenParser.TYPES.size())
          .boxed()
          .collect(Collectors.toUnmodifiableMap(type -> type, TokenParser.TYPES::get));

  /** Loaded on first use, since an injector brings a grammar of its own. */
  private static final class Shared {
    static final DissiGrammarAccess GRAMMAR =
        new DissiGrammarAccess(
            new GrammarProvider("org.dissi.dsl.Dissi", Parsers::grammarResources));
  }

  private Parsers() {}

  static DissiGrammarAccess sharedGrammar() {
    return Shared.GRAMMAR;
  }

  private static XtextResourceSet grammarResources() {
    XtextResourceSet resources = new XtextResourceSet();
    resources
        .getResourceFactoryRegistry()
        .getExtensionToFactoryMap()
        .put("xtextbin", new BinaryGrammarResourceFactoryImpl());
    resources.getPackageRegistry().put(DissiPackage.eNS_URI, DissiPackage.eINSTANCE);
    return resources;
  }

  static TokenParser create(DissiGrammarAccess grammar) {
    DefaultEcoreElementFactory elements =
        new DefaultEcoreElementFactory() {
          @Override
          protected Object getTokenAsStringIfPossible(Object value) {
            return value instanceof org.antlr.runtime.Token token ? token.getText() : value;
          }
        };
    elements.setConverterService(new Values());
    TokenParser parser = new TokenParser();
    parser.setGrammarAccess(grammar);
    parser.setElementFactory(elements);
    parser.setTokenDefProvider(() -> TOKEN_NAMES);
    parser.setSyntaxErrorProvider(new SyntaxErrorMessageProvider());
    parser.setUnorderedGroupHelper(IUnorderedGroupHelper.Null::new);
    return parser;
  }
}
