package org.dissi.ui.wizard;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dissi.data.Tables;
import org.dissi.data.table.DataException;
import org.dissi.data.table.Preview;
import org.dissi.dsl.syntax.Lexemes;
import org.dissi.ui.LatestJob;
import org.dissi.ui.wizard.Signal.Role;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Previews a data file, and lets the user mark states and inputs. */
@SuppressWarnings("NullAway.Init") // createControl makes the widgets.
final class DataPage extends WizardPage {
  private static final int ROWS = 5;
  private static final long TYPING_PAUSE_MILLISECONDS = 200;

  private final List<String> clauses = new ArrayList<>();

  private String initialFile = "";
  private Text file;
  private Label format;
  private Combo reading;
  private ColumnTable columns;
  private LatestJob loader;

  private record Loaded(Preview preview, List<Signal> signals) {}

  DataPage() {
    super("data", "Data", null);
    setDescription(
        "Choose a CSV, Excel or MATLAB file with one row for each time step, and say which columns"
            + " are states and inputs.");
    setPageComplete(false);
  }

  void startWith(Path data) {
    initialFile = data.toString();
  }

  DataChoice choice() {
    return new DataChoice(Path.of(file.getText().strip()), List.copyOf(clauses), columns.signals());
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).margins(10, 10).spacing(8, 8).applyTo(page);
    file = FileField.create(page, "&Data file:", SWT.OPEN);
    columns = new ColumnTable(page, this::check);
    format = new Label(page, SWT.NONE);
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).span(3, 1).applyTo(format);
    reading = new Combo(page, SWT.READ_ONLY);
    reading.setVisible(false);
    GridDataFactory.swtDefaults().span(3, 1).hint(260, SWT.DEFAULT).applyTo(reading);
    loader = new LatestJob("Previewing data", page);
    file.addListener(
        SWT.Modify,
        event -> {
          clauses.clear();
          load();
        });
    reading.addListener(SWT.Selection, event -> readWith(reading.getText()));
    setControl(page);
    file.setText(initialFile);
  }

  private void readWith(String clause) {
    String word = clause.substring(0, clause.indexOf(' ') + 1);
    clauses.removeIf(old -> old.startsWith(word));
    clauses.add(clause);
    load();
  }

  private void load() {
    loader.cancel();
    setPageComplete(false);
    setErrorMessage(null);
    columns.clear();
    offer("", List.of());
    String text = file.getText().strip();
    if (text.isEmpty()) {
      return;
    }
    try {
      Path path = Path.of(text);
      List<String> settled = List.copyOf(clauses);
      loader.start(
          TYPING_PAUSE_MILLISECONDS,
          () -> {
            Preview preview = Tables.preview(path, DataChoice.options(settled), ROWS);
            return new Loaded(preview, Guesses.signals(preview));
          },
          this::show,
          this::fail);
    } catch (InvalidPathException e) {
      fail(e);
    }
  }

  private void show(Loaded loaded) {
    List<String> sheets = loaded.preview().header().sheets();
    offer(
        "Read as " + loaded.preview().header().format() + ".",
        sheets.size() < 2
            ? List.of()
            : sheets.stream().map(s -> "sheet " + Signal.quote(s)).toList());

    columns.show(loaded.preview(), loaded.signals());
    check();
  }

  private void fail(Exception problem) {
    if (problem instanceof DataException data && data.kind() == DataException.Kind.AMBIGUOUS) {
      setErrorMessage(data.problem() + ". Choose below how to read it.");
      offer("Read the file with:", data.suggestions());
    } else {
      setErrorMessage(problem.getMessage());
    }
  }

  private void offer(String note, List<String> choices) {
    format.setText(note.replace("&", "&&"));
    reading.setItems(choices.toArray(String[]::new));
    reading.setVisible(!choices.isEmpty());
    choices.stream().filter(clauses::contains).forEach(reading::setText);
  }

  private void check() {
    String problem = problem(columns.signals());
    setErrorMessage(problem);
    setPageComplete(problem == null);
  }

  private @Nullable String problem(List<Signal> signals) {
    Set<String> names = new HashSet<>();
    for (Signal signal : signals) {
      if (signal.role() != Role.UNUSED) {
        if (!Lexemes.isName(signal.name())) {
          return "'%s' cannot be a name: begin with a letter, and use only letters, digits and _."
              .formatted(signal.name());
        }
        if (!names.add(signal.name())) {
          return "Two columns are named '" + signal.name() + "'.";
        }
      }
    }
    return signals.stream().anyMatch(signal -> signal.role() == Role.STATE)
        ? null
        : "Mark at least one column as a state.";
  }
}
