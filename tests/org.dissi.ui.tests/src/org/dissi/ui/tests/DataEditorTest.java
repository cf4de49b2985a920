package org.dissi.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dissi.report.plot.Ink;
import org.dissi.report.plot.Plot;
import org.dissi.report.plot.Series;
import org.dissi.ui.Ui;
import org.dissi.ui.data.DataEditor;
import org.dissi.ui.plot.RowPlots;
import org.dissi.ui.plot.Zoom;
import org.dissi.ui.workspace.Editors;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class DataEditorTest extends WorkbenchCase {
  @Test
  void aCsvOpensAsTableAndPlotsAndFollowsItsFile() throws Exception {
    Editors.open(folder.resolve("run.csv"));
    IEditorPart editor = assertInstanceOf(DataEditor.class, Ui.page().getActiveEditor());
    Control page = button(Ui.shell(), "Edit as Text", 0).getParent();
    Table table = widgets(page, Table.class).get(0);

    await("the plots of x and u", () -> widgets(page, Canvas.class).size() == 2);
    assertEquals(60, table.getItemCount());
    assertEquals("0.000000", table.getItem(0).getText(2));

    Files.writeString(folder.resolve("run.csv"), "t,x,u\n0,1,2\n1,3,4\n");
    editor.setFocus();
    await("the new rows", () -> table.getItemCount() == 2);

    press(button(page, "Edit as Text", 0));
    assertInstanceOf(ITextEditor.class, Ui.page().getActiveEditor());
  }

  @Test
  void aLongSignalIsThinnedWithoutLosingItsSpike() {
    double[] values = new Random(1).doubles(100_000).toArray();
    values[54_321] = 7;
    double[] rows = IntStream.range(0, values.length).asDoubleStream().toArray();
    Plot plot =
        RowPlots.plot("y", List.of(new Series("", Series.Style.LINE, Ink.BLUE, rows, values)));

    double[] drawn = new Zoom(plot.x(), plot.y()).view(plot).series().get(0).y();

    assertTrue(drawn.length <= 4000);
    assertEquals(7, Arrays.stream(drawn).max().orElseThrow());
  }
}
