package org.dissi.ui.editor;

import java.nio.file.Path;
import java.util.List;
import org.dissi.dsl.ide.EditorServices;
import org.dissi.dsl.ide.view.OutlineEntry;
import org.dissi.ui.LatestJob;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StyledCellLabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.jspecify.annotations.Nullable;

/** The systems of the file and their members. A click goes to the member. */
final class OutlinePage extends ContentOutlinePage {
  private final DissiEditor editor;

  OutlinePage(DissiEditor editor) {
    this.editor = editor;
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    TreeViewer tree = getTreeViewer();
    tree.setContentProvider(new Entries());
    tree.setLabelProvider(new Labels());
    tree.setAutoExpandLevel(TreeViewer.ALL_LEVELS);
    tree.getTree().addListener(SWT.Selection, event -> reveal());
    LatestJob job = new LatestJob("Outlining a Dissi file", tree.getTree());
    AfterTyping.run(
        editor.viewer(),
        tree.getTree(),
        () -> {
          String text = editor.document().get();
          Path file = editor.path();
          job.start(
              0, () -> EditorServices.of(text, file).outline(), this::show, e -> show(List.of()));
        });
  }

  private void show(List<OutlineEntry> entries) {
    if (!entries.equals(getTreeViewer().getInput())) {
      getTreeViewer().setInput(entries);
    }
  }

  private void reveal() {
    if (getTreeViewer().getStructuredSelection().getFirstElement() instanceof OutlineEntry entry) {
      editor.selectAndReveal(entry.selection().offset(), entry.selection().length());
    }
  }

  private static final class Entries implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object input) {
      return ((List<?>) input).toArray();
    }

    @Override
    public Object[] getChildren(Object parent) {
      return ((OutlineEntry) parent).children().toArray();
    }

    @Override
    public @Nullable Object getParent(Object element) {
      return null;
    }

    @Override
    public boolean hasChildren(Object element) {
      return getChildren(element).length > 0;
    }
  }

  private static final class Labels extends StyledCellLabelProvider {
    @Override
    public void update(ViewerCell cell) {
      OutlineEntry entry = (OutlineEntry) cell.getElement();
      StyledString label = Kinds.label(entry.name(), entry.detail());
      cell.setText(label.getString());
      cell.setStyleRanges(label.getStyleRanges());
      cell.setImage(Kinds.image(entry.kind()));
    }
  }
}
