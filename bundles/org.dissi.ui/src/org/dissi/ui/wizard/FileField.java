package org.dissi.ui.wizard;

import java.io.File;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** A label, a path and a button to browse, in three cells of a grid. */
final class FileField {
  private FileField() {}

  /**
   * Returns the field that holds the path.
   *
   * @param style {@link SWT#OPEN} or {@link SWT#SAVE}
   */
  static Text create(Composite grid, String label, int style) {
    new Label(grid, SWT.NONE).setText(label);
    Text path = new Text(grid, SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, false).hint(300, SWT.DEFAULT).applyTo(path);
    Button browse = new Button(grid, SWT.PUSH);
    browse.setText("B&rowse…");
    browse.addListener(
        SWT.Selection,
        event -> {
          FileDialog dialog = new FileDialog(grid.getShell(), style);
          File present = new File(path.getText());
          dialog.setFilterPath(present.getParent());
          if (style == SWT.SAVE) {
            dialog.setFileName(present.getName());
          }
          String chosen = dialog.open();
          if (chosen != null) {
            path.setText(chosen);
          }
        });
    return path;
  }
}
