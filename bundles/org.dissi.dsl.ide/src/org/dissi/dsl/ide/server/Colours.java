package org.dissi.dsl.ide.server;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dissi.dsl.ide.EditorServices;
import org.dissi.dsl.ide.view.Highlight;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** Highlights as semantic tokens. */
final class Colours {
  private Colours() {}

  static SemanticTokensLegend legend() {
    return new SemanticTokensLegend(
        Arrays.stream(Highlight.Style.values()).map(Colours::type).toList(), List.of());
  }

  private static String type(Highlight.Style style) {
    return switch (style) {
      case KEYWORD -> SemanticTokenTypes.Keyword;
      case FUNCTION -> SemanticTokenTypes.Function;
      case DECLARATION -> SemanticTokenTypes.Type;
      case NUMBER -> SemanticTokenTypes.Number;
      case STRING -> SemanticTokenTypes.String;
      case COMMENT -> SemanticTokenTypes.Comment;
    };
  }

  /** Each token is relative to the one before, and none may span lines. */
  static SemanticTokens of(Snapshot snapshot, Abilities client) {
    List<String> types = legend().getTokenTypes();
    List<Integer> data = new ArrayList<>();
    Position last = new Position(0, 0);
    for (Highlight highlight : EditorServices.highlights(snapshot.text)) {
      Range range = snapshot.range(highlight.span());
      for (int line = range.getStart().getLine(); line <= range.getEnd().getLine(); line++) {
        Position start =
            line == range.getStart().getLine() ? range.getStart() : new Position(line, 0);
        int length =
            Math.min(highlight.span().end(), snapshot.lineEnd(line)) - snapshot.offset(start);
        if (length > 0 && client.colours(type(highlight.style()))) {
          int lines = line - last.getLine();
          data.addAll(
              List.of(
                  lines,
                  start.getCharacter() - (lines == 0 ? last.getCharacter() : 0),
                  length,
                  types.indexOf(type(highlight.style())),
                  0));
          last = start;
        }
      }
    }
    return new SemanticTokens(data);
  }
}
