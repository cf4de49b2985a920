package org.dissi.ui.commands;

import org.dissi.ui.Ui;
import org.dissi.ui.services.DissiUi;
import org.dissi.ui.view.ResultsView;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** Verifies the claim at the cursor, the file or the project, as the command's id says. */
public final class VerifyHandler extends AbstractHandler {
  public static final String CLAIM = "org.dissi.ui.verifyClaim";
  public static final String FILE = "org.dissi.ui.verify";
  public static final String PROJECT = "org.dissi.ui.verifyProject";

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    Target target = Target.of(event);
    if (target.files().isEmpty()) {
      Ui.inform(Target.NO_FILE);
      return null;
    }
    String command = event.getCommand().getId();
    DissiUi.verification()
        .verify(
            command.equals(PROJECT) ? target.projectFiles() : target.files(),
            command.equals(CLAIM) ? target.selected() : claim -> true);
    ResultsView view = ResultsView.show();
    // A claim that was just typed has had no move of the cursor to select it.
    if (view != null && HandlerUtil.getActivePart(event) instanceof ITextEditor editor) {
      view.selectionChanged(editor, editor.getSelectionProvider().getSelection());
    }
    return null;
  }
}
