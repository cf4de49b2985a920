package org.dissi.ui.editor;

import java.util.List;
import org.dissi.ui.Ui;
import org.eclipse.jface.text.JFaceTextUtil;
import org.eclipse.jface.text.source.IVerticalRuler;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;

/**
 * Keeps line numbers and icons beside their lines. The room for a claim's links is made while the
 * text is painted, and the platform does not tell the margins.
 */
final class Margins {
  private final StyledText text;
  private final IVerticalRuler ruler;
  private List<Integer> drawnFor = List.of();

  private Margins(StyledText text, IVerticalRuler ruler) {
    this.text = text;
    this.ruler = ruler;
  }

  static void follow(StyledText text, IVerticalRuler ruler) {
    Runnable check = Ui.coalesced(text, new Margins(text, ruler)::check);
    text.addListener(SWT.Paint, event -> check.run());
  }

  private void check() {
    int last = JFaceTextUtil.getPartialBottomIndex(text);
    List<Integer> layout = List.of(text.getTopIndex(), last, text.getLinePixel(last));
    if (!layout.equals(drawnFor)) {
      drawnFor = layout;
      if (text.getTopPixel() != text.getTopMargin() - text.getLinePixel(0)) {
        // The widget's cached scroll offset has drifted; setting any line attribute drops it.
        text.setLineIndent(0, 1, text.getLineIndent(0));
      }
      ruler.update();
    }
  }
}
