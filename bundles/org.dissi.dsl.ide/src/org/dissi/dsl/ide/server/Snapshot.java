package org.dissi.dsl.ide.server;

import java.nio.file.Path;
import java.util.List;
import org.dissi.dsl.Specification;
import org.dissi.dsl.ide.EditorServices;
import org.dissi.dsl.ide.edit.Edit;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.syntax.Lines;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.jspecify.annotations.Nullable;

/** One version of an open document, parsed on first use. */
final class Snapshot {
  final String uri;
  final int version;
  final String text;
  final Path file;
  private final Lines lines;
  private @Nullable EditorServices services;

  Snapshot(String uri, int version, String text) {
    this.uri = uri;
    this.version = version;
    this.text = text;
    file = Uris.file(uri);
    lines = new Lines(text);
  }

  /** The same text, to be parsed against the data files as they are now. */
  Snapshot afresh() {
    return new Snapshot(uri, version, text);
  }

  synchronized EditorServices services() {
    if (services == null) {
      services = EditorServices.of(text, file);
    }
    return services;
  }

  Specification specification() {
    return services().specification();
  }

  /** A position past the end of its line means that end. */
  int offset(Position position) {
    int start = lines.start(position.getLine());
    return start
        + Math.max(0, Math.min(position.getCharacter(), lineEnd(position.getLine()) - start));
  }

  int lineEnd(int line) {
    int end = lines.start(line + 1);
    while (end > lines.start(line)
        && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
      end--;
    }
    return end;
  }

  Position position(int offset) {
    return new Position(lines.line(offset), lines.column(offset));
  }

  Range range(Span span) {
    return new Range(position(span.offset()), position(span.end()));
  }

  Span span(Range range) {
    return Span.between(offset(range.getStart()), offset(range.getEnd()));
  }

  List<TextEdit> edits(List<Edit> edits) {
    return edits.stream()
        .map(edit -> new TextEdit(range(edit.span()), edit.replacement()))
        .toList();
  }
}
