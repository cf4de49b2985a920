package org.dissi.ui.wizard;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.ResourceUtil;
import org.jspecify.annotations.Nullable;

/** Opens the wizard, on the data file that is selected or shown, if there is one. */
public final class NewSpecificationHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    NewSpecificationWizard wizard = new NewSpecificationWizard();
    IFile shown =
        HandlerUtil.getActivePart(event) instanceof IEditorPart editor
            ? ResourceUtil.getFile(editor.getEditorInput())
            : null;
    wizard.init(
        PlatformUI.getWorkbench(),
        shown == null
            ? HandlerUtil.getCurrentStructuredSelection(event)
            : new StructuredSelection(shown));
    new WizardDialog(HandlerUtil.getActiveShell(event), wizard).open();
    return null;
  }
}
