package org.dissi.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dissi.dsl.ClaimSource;
import org.dissi.dsl.Specification;
import org.dissi.dsl.SpecificationException;
import org.dissi.dsl.Specs;
import org.dissi.dsl.ide.edit.Edit;
import org.dissi.dsl.ide.view.Highlight;
import org.dissi.dsl.ide.view.Hover;
import org.dissi.dsl.problem.Diagnostic;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.syntax.Token;
import org.dissi.dsl.syntax.Tokenizer;
import org.junit.jupiter.api.Test;

/** Damages the examples at random. Whatever comes out, no service may throw or lose text. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 300);
  private static final List<String> PIECES =
      List.of(
          "{ } ( ) [ ] , = <= .. ^ * / - ² \" /* // ** 0 1e3 2.5 \"example1.csv\" \u0000 \ud800 \r controller under stays starting in incremental filtered average lags( gaussian( matrix each through with next state system verify data supply degree parametrized unknown( column( previous( norm( qsr( monomials( [[1]] x u g z run"
              .split(" "));
  private static final String RARE =
      """
      system R { state x, p input u const M = -[[1, 0], [0, 2]]/2 output y = x^2 basis z = [monomials([x, u], 0..2), p]
        next x = unknown(z) + u next p = x region r = { -1 <= x <= 1, norm(p, u) <= 2*abs(x) } supply s(a, b) = a*u^2/b - qsr(1, 0, a)
        data t = trajectory "example1.csv" { p = previous(x, 2) - column(2), header 1, skip invalid }
        noise c = cumulative([[2, 0], [0, 1]], [[1, 0], [0, 1]], M) noise e = each(d) { d^4 <= 1, d >= -1 } through [[1], [0]]
        verify v { maximize g supply s(g, 2) + conic(0, 1) on r from t[1..2] with c from t with e storage degree 2 parametrized multipliers degree 2 } }
      """;

  private static final String LOOP =
      """
  system L { state x input u output y = x - previous(x) next x = unknown([lags(x, 0..1), monomials([lags(u, 0..1)], 1..2), 1])
    data t = trajectory "example1.csv" { average 2 } data all = trajectory "example1.csv" noise n = gaussian(0.9)
    controller pi { state i input r const k = 2 output e = r - y next i = i + e u = k*e + i } controller p { input r u = r - x }
    region box = { abs(x) <= 1, abs(u) <= 1, abs(r) <= 1 } region near = { abs(x) <= 0.1 } supply s(a) = a*r^2 - e^2
    verify v { minimize g supply s(g) incremental under pi stays in box starting in near from all with n storage degree 2 filtered }
    verify w { stays in box under p from all with n } }
  """;

  @Test
  void damagedTextsGetDiagnostics() throws IOException {
    List<String> seeds =
        List.of(
            RARE,
            RARE,
            LOOP,
            LOOP,
            Specs.example("example1-auto.dissi"),
            Specs.example("example2-model.dissi"),
            Specs.example("oven.dissi"));
    assertEquals(List.of(), Specification.parse(RARE, Specs.FILE).fullDiagnostics());
    assertEquals(List.of(), Specification.parse(LOOP, Specs.FILE).fullDiagnostics());
    Random random = new Random(Long.getLong("fuzz.seed", 1));
    for (int round = 0; round < ROUNDS; round++) {
      String text = damage(seeds.get(round % seeds.size()), random);
      try {
        exercise(text, random);
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(text, e);
      }
    }
  }

  private static String damage(String text, Random random) {
    List<Token> tokens =
        Tokenizer.tokens(text).stream().filter(token -> !token.isHidden()).toList();
    List<String> pieces =
        new ArrayList<>(
            tokens.stream()
                .map(token -> token.text() + (random.nextInt(8) == 0 ? "\n" : " "))
                .toList());
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(tokens.size());
      // Swapping like for like keeps the syntax, and so reaches the generator.
      List<Token> alike =
          tokens.stream().filter(token -> token.kind() == tokens.get(at).kind()).toList();
      switch (random.nextInt(8)) {
        case 0 -> pieces.set(at, "");
        case 1 -> pieces.set(at, pieces.get(at) + PIECES.get(random.nextInt(PIECES.size())));
        case 2 -> pieces.set(at, PIECES.get(random.nextInt(PIECES.size())) + " ");
        case 3 ->
            Collections.fill(
                pieces.subList(at, Math.min(pieces.size(), at + random.nextInt(60))), "");
        default -> pieces.set(at, alike.get(random.nextInt(alike.size())).text() + " ");
      }
    }
    return String.join("", pieces);
  }

  private static void exercise(String text, Random random) {
    EditorServices services = EditorServices.of(text, Specs.FILE);
    Specification specification = services.specification();
    List<Diagnostic> diagnostics = specification.fullDiagnostics();
    for (Diagnostic diagnostic : diagnostics) {
      assertTrue(
          diagnostic.offset() >= 0 && diagnostic.offset() + diagnostic.length() <= text.length());
      assertFalse(
          diagnostic
              .message()
              .matches("(?s).*(RULE_|EOF|viable|mismatched|extraneous|null|Exception).*"),
          diagnostic.message());
    }
    for (ClaimSource claim : specification.claims()) {
      try {
        assertEquals(claim.name(), claim.claim().name());
      } catch (SpecificationException e) {
        assertFalse(e.diagnostics().isEmpty());
        assertTrue(diagnostics.containsAll(e.diagnostics()));
      }
    }
    String formatted = Edit.apply(text, services.format());
    assertEquals(words(text), words(formatted));
    assertEquals(List.of(), EditorServices.of(formatted, Specs.FILE).format());
    assertTrue(services.outline().size() >= specification.systems().size());
    Stream.concat(
            EditorServices.folds(text).stream(),
            EditorServices.highlights(text).stream().map(Highlight::span))
        .forEach(span -> assertTrue(span.end() <= text.length()));
    services
        .fixes(new Span(0, text.length()))
        .forEach(fix -> assertNotEquals(text, Edit.apply(text, fix.edits())));
    for (int offset : random.ints(2, 0, text.length() + 1).toArray()) {
      Hover hover = services.hover(offset);
      assertTrue(hover == null || hover.span().touches(offset));
      assertEquals(services.definition(offset) == null, services.references(offset).isEmpty());
      EditorServices.completions(text, Specs.FILE, offset)
          .forEach(
              proposal ->
                  assertTrue(
                      proposal.replaced().touches(offset)
                          && proposal.replaced().end() <= text.length()));
    }
  }

  private static List<String> words(String text) {
    return Tokenizer.tokens(text).stream()
        .filter(token -> token.kind() != Token.Kind.SPACE)
        .map(Token::text)
        .toList();
  }
}
