package org.dissi.ui.editor;

import java.util.List;
import org.dissi.dsl.ide.edit.Edit;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IRewriteTarget;

/** Applies the edits of the editor services. */
final class Edits {
  private Edits() {}

  /** The edits are in text order, and become one step for Undo. */
  static void apply(DissiEditor editor, List<Edit> edits) {
    if (edits.isEmpty() || !editor.validateEditorInputState()) {
      return;
    }
    IRewriteTarget target = editor.viewer().getRewriteTarget();
    target.beginCompoundChange();
    target.setRedraw(false);
    try {
      for (int i = edits.size() - 1; i >= 0; i--) {
        Edit edit = edits.get(i);
        editor.document().replace(edit.span().offset(), edit.span().length(), edit.replacement());
      }
    } catch (BadLocationException e) {
      ILog.get().error("Cannot edit " + editor.getTitle(), e);
    } finally {
      target.setRedraw(true);
      target.endCompoundChange();
    }
  }
}
