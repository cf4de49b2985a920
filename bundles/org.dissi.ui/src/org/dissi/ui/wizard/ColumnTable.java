package org.dissi.ui.wizard;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dissi.data.table.Preview;
import org.dissi.ui.Palette;
import org.dissi.ui.wizard.Signal.Role;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** A row for each column of the data: its heading, its role, its name and its first values. */
final class ColumnTable {

  private final ScrolledComposite scroller;
  private final Runnable changed;
  private final List<Supplier<Signal>> rows = new ArrayList<>();

  ColumnTable(Composite parent, Runnable changed) {
    this.changed = changed;
    scroller = new ScrolledComposite(parent, SWT.V_SCROLL | SWT.BORDER);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    GridDataFactory.fillDefaults().span(3, 1).grab(true, true).hint(780, 300).applyTo(scroller);
  }

  List<Signal> signals() {
    return rows.stream().map(Supplier::get).toList();
  }

  void clear() {
    rows.clear();
    if (scroller.getContent() != null) {
      scroller.getContent().dispose();
      scroller.setContent(null);
    }
  }

  void show(Preview preview, List<Signal> signals) {
    clear();
    Composite grid = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(4).margins(10, 8).spacing(18, 4).applyTo(grid);
    for (String heading : List.of("Column", "Use as", "Name", "First values")) {
      label(grid, heading)
          .setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    }
    for (int i = 0; i < signals.size(); i++) {
      int column = i;
      addRow(
          grid,
          signals.get(i),
          preview.rows().stream()
              .map(row -> column < row.size() ? row.get(column) : "")
              .collect(Collectors.joining("    ")));
    }
    scroller.setContent(grid);
    scroller.setMinHeight(grid.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
  }

  private void addRow(Composite grid, Signal signal, String values) {
    label(grid, signal.label());
    Composite group = new Composite(grid, SWT.NONE);
    RowLayoutFactory.fillDefaults().spacing(12).applyTo(group);
    Text name = new Text(grid, SWT.BORDER);
    name.setText(signal.name());
    name.setEnabled(signal.role() != Role.UNUSED);
    name.addListener(SWT.Modify, event -> changed.run());
    GridDataFactory.swtDefaults().hint(110, SWT.DEFAULT).applyTo(name);
    Role[] chosen = {signal.role()};
    for (Role role : Role.values()) {
      Button button = new Button(group, SWT.RADIO);
      button.setText(role.label);
      button.setSelection(role == signal.role());
      button.addListener(
          SWT.Selection,
          event -> {
            if (button.getSelection()) {
              chosen[0] = role;
              name.setEnabled(role != Role.UNUSED);
              changed.run();
            }
          });
    }
    Label sample = label(grid, values);
    sample.setForeground(Palette.FADED.color());
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(sample);
    rows.add(() -> new Signal(signal.column(), chosen[0], name.getText().strip()));
  }

  private static Label label(Composite grid, String text) {
    Label label = new Label(grid, SWT.NONE);
    label.setText(text.replace("&", "&&"));
    return label;
  }
}
