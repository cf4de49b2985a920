package org.dissi.ui.editor;

import java.nio.file.Path;
import org.dissi.dsl.ide.EditorServices;
import org.dissi.dsl.ide.view.Highlight;
import org.dissi.dsl.problem.Span;
import org.dissi.ui.workspace.Editors;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.jspecify.annotations.Nullable;

/** Links from a name to its declaration, and from a path to its file. */
record Definitions(DissiEditor editor) implements IHyperlinkDetector {
  @Override
  public IHyperlink @Nullable [] detectHyperlinks(ITextViewer viewer, IRegion at, boolean many) {
    IHyperlink link = at(at.getOffset());
    return link == null ? null : new IHyperlink[] {link};
  }

  @Nullable IHyperlink at(int offset) {
    EditorServices services = editor.services();
    Span name = services.nameAt(offset);
    Span definition = services.definition(offset);
    if (name != null && definition != null) {
      return new Link(name, () -> editor.selectAndReveal(definition.offset(), definition.length()));
    }
    Path file = services.fileAt(offset);
    if (file == null) {
      return null;
    }
    Span path =
        EditorServices.highlights(services.specification().text()).stream()
            .map(Highlight::span)
            .filter(span -> span.touches(offset))
            .findFirst()
            .orElse(new Span(offset, 0));
    return new Link(path, () -> Editors.open(file));
  }

  private record Link(Span span, Runnable action) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return new Region(span.offset(), span.length());
    }

    @Override
    public String getTypeLabel() {
      return getHyperlinkText();
    }

    @Override
    public String getHyperlinkText() {
      return "Go to Definition";
    }

    @Override
    public void open() {
      action.run();
    }
  }
}
