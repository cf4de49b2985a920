package org.dissi.ui.app;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import org.dissi.ui.Ui;
import org.dissi.ui.workspace.Editors;
import org.dissi.ui.workspace.Projects;
import org.dissi.ui.workspace.Sources;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Starts a specification from a small model, in a file that the user names. */
public final class NewFileHandler extends AbstractHandler {
  private static final String TEMPLATE =
      """
      // Put your own plant here. Ctrl+Space completes names and offers blocks for data and noise.
      system Plant {
          state x
          input u
          next x = 0.5*x + u

          verify gain { minimize g  supply l2gain(g) }
      }
      """;

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    FileDialog dialog = new FileDialog(HandlerUtil.getActiveShell(event), SWT.SAVE);
    dialog.setText("New Specification");
    dialog.setFileName("plant.dissi");
    IFile edited = Editors.specification(HandlerUtil.getActiveEditor(event));
    if (edited != null) {
      dialog.setFilterPath(Projects.folderOf(Sources.path(edited)).toString());
    }
    String chosen = dialog.open();
    if (chosen != null) {
      try {
        Editors.open(create(chosen));
      } catch (FileAlreadyExistsException e) {
        Ui.inform(e.getFile() + " exists already; choose another name.");
      } catch (IOException e) {
        Ui.error("Cannot write " + chosen, e);
      }
    }
    return null;
  }

  /** Adds the extension if it is missing, and never replaces a file. */
  public static Path create(String name) throws IOException {
    Path file = Path.of(name.toLowerCase(Locale.ROOT).endsWith(".dissi") ? name : name + ".dissi");
    return Files.writeString(file, TEMPLATE, StandardOpenOption.CREATE_NEW);
  }
}
