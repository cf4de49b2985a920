package org.dissi.ui.wizard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.dissi.dsl.SpecificationException;
import org.dissi.ui.LatestJob;
import org.dissi.ui.Palette;
import org.dissi.ui.editor.Highlighting;
import org.dissi.ui.workspace.Projects;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Shows the proposed specification, and asks where to save it. */
@SuppressWarnings("NullAway.Init") // createControl makes the widgets.
final class ModelPage extends WizardPage {
  private static final long TYPING_PAUSE_MILLISECONDS = 200;

  private final Supplier<DataChoice> data;
  private Combo degree;

  private Button skipBadRows;
  private StyledText proposal;
  private Text target;
  private LatestJob writer;
  private @Nullable Path namedAfter;

  ModelPage(Supplier<DataChoice> data) {
    super("model", "Assumptions", null);
    this.data = data;
    setDescription(
        "A proof is as good as its assumptions. These are proposed from the data; review them here"
            + " or later in the editor.");
    setPageComplete(false);
  }

  /** Writes the file, which must be new. */
  Path save() throws IOException {
    return Files.writeString(target(), proposal.getText(), StandardOpenOption.CREATE_NEW);
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).margins(10, 10).spacing(8, 8).applyTo(page);
    new Label(page, SWT.NONE).setText("&Model:");
    Composite options = new Composite(page, SWT.NONE);
    RowLayoutFactory.fillDefaults().center(true).spacing(16).applyTo(options);
    GridDataFactory.fillDefaults().span(2, 1).applyTo(options);
    degree = new Combo(options, SWT.READ_ONLY);
    degree.setItems("Automatic", "Linear", "Quadratic", "Cubic");
    degree.select(0);
    degree.addListener(SWT.Selection, event -> propose());

    skipBadRows = new Button(options, SWT.CHECK);
    skipBadRows.setText("S&kip rows with an empty or non-numeric cell");
    skipBadRows.addListener(SWT.Selection, event -> propose());
    proposal = new StyledText(page, SWT.READ_ONLY | SWT.BORDER | SWT.V_SCROLL | SWT.H_SCROLL);
    proposal.setFont(JFaceResources.getTextFont());
    proposal.setMargins(6, 4, 6, 4);
    Palette.theme(proposal);
    GridDataFactory.fillDefaults().span(3, 1).grab(true, true).hint(820, 480).applyTo(proposal);
    target = FileField.create(page, "&Save as:", SWT.SAVE);
    target.addListener(SWT.Modify, event -> propose());
    writer = new LatestJob("Proposing a specification", page);
    setControl(page);
  }

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    writer.cancel();
    setPageComplete(false);
    if (visible) {
      Path file = data.get().file().toAbsolutePath();
      if (!file.equals(namedAfter)) {
        namedAfter = file;
        target.setText(beside(file).toString());
      }
      propose();
    }
  }

  private static Path beside(Path data) {
    String stem = data.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    Path file = data.resolveSibling(stem + ".dissi");
    for (int copy = 2; Files.exists(file); copy++) {
      file = data.resolveSibling(stem + "-" + copy + ".dissi");
    }
    return file;
  }

  private Path target() {
    return Path.of(target.getText().strip());
  }

  private void propose() {
    writer.cancel();
    setPageComplete(false);
    String problem = targetProblem();
    setErrorMessage(problem);
    if (problem == null) {
      proposal.setText("Reading the data…");
      DataChoice choice = data.get();
      Proposer proposer = new Proposer(choice, skipBadRows.getSelection(), target());
      int chosen = degree.getSelectionIndex();
      writer.start(
          TYPING_PAUSE_MILLISECONDS,
          () -> chosen == 0 ? proposer.text() : proposer.text(chosen),
          this::show,
          this::fail);
    }
  }

  private void show(String text) {
    proposal.setText(text);
    proposal.setStyleRanges(Highlighting.styles(text).toArray(StyleRange[]::new));
    setPageComplete(true);
  }

  private void fail(Exception problem) {
    proposal.setText("");
    setErrorMessage(
        problem instanceof SpecificationException invalid
            ? invalid.diagnostics().get(0).message()
            : problem.getMessage());
  }

  private @Nullable String targetProblem() {
    try {
      Path file = target();
      if (!file.isAbsolute() || !file.toString().endsWith(".dissi")) {
        return "Give the whole path of a file whose name ends in .dissi.";
      }
      if (Files.exists(file)) {
        return file.getFileName() + " exists already; choose another name.";
      }
      Path folder = Projects.folderOf(file);
      return Files.isDirectory(folder) ? null : "There is no folder " + folder + ".";
    } catch (InvalidPathException e) {
      return e.getMessage();
    }
  }
}
