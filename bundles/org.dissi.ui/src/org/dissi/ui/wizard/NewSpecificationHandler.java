package org.dissi.ui.wizard;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Opens the wizard, on the selected data file if there is one. */
public final class NewSpecificationHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    NewSpecificationWizard wizard = new NewSpecificationWizard();
    wizard.init(PlatformUI.getWorkbench(), HandlerUtil.getCurrentStructuredSelection(event));
    new WizardDialog(HandlerUtil.getActiveShell(event), wizard).open();
    return null;
  }
}
