package org.dissi.ui.editor;

import java.util.List;
import org.dissi.dsl.ide.EditorServices;
import org.dissi.dsl.ide.view.Highlight;
import org.dissi.ui.Palette;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;

/** Colours the text. Whether a word is a keyword depends on its place, so all of it is redone. */
public final class Highlighting implements IPresentationDamager, IPresentationRepairer {
  private IDocument document = new Document();

  public static List<StyleRange> styles(String text) {
    return EditorServices.highlights(text).stream().map(Highlighting::style).toList();
  }

  @Override
  public void setDocument(IDocument document) {
    this.document = document;
  }

  @Override
  public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent event, boolean changed) {
    return partition;
  }

  @Override
  public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
    int from = damage.getOffset();
    int to = from + damage.getLength();
    presentation.setDefaultStyleRange(new StyleRange(from, to - from, null, null));
    for (StyleRange style : styles(document.get())) {
      int end = Math.min(to, style.start + style.length);
      style.start = Math.max(from, style.start);
      style.length = end - style.start;
      if (style.length > 0) {
        presentation.addStyleRange(style);
      }
    }
  }

  private static StyleRange style(Highlight highlight) {
    Palette colour =
        switch (highlight.style()) {
          case KEYWORD -> Palette.KEYWORD;
          case FUNCTION -> Palette.FUNCTION;
          case DECLARATION -> Palette.NAME;
          case NUMBER -> Palette.NUMBER;
          case STRING -> Palette.STRING;
          case COMMENT -> Palette.COMMENT;
        };
    int font = colour == Palette.KEYWORD ? SWT.BOLD : SWT.NORMAL;
    return new StyleRange(
        highlight.span().offset(), highlight.span().length(), colour.color(), null, font);
  }
}
