package org.dissi.ui.preferences;

import org.dissi.ui.services.DissiUi;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;

/** Window > Preferences > Dissi. */
public final class DissiPreferencePage extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  public static final String VERIFY_ON_SAVE = "verifyOnSave";

  @Override
  public void init(IWorkbench workbench) {
    setPreferenceStore(DissiUi.preferences());
  }

  @Override
  protected void createFieldEditors() {
    addField(
        new BooleanFieldEditor(
            VERIFY_ON_SAVE,
            "&Verify on save the claims that have no current result",
            getFieldEditorParent()));
  }
}
