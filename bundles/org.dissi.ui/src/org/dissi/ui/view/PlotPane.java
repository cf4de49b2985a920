package org.dissi.ui.view;

import org.dissi.report.plot.Ink;
import org.dissi.report.plot.Plot;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;

/** A plot that fills its space, above its caption. */
public final class PlotPane {
  private static final int SMALLEST = 90;

  private final Composite pane;
  private final Canvas area;
  private final Label caption;
  private @Nullable Plot plot;

  public PlotPane(Composite parent) {
    pane = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(4, 4).spacing(0, 2).applyTo(pane);
    area = new Canvas(pane, SWT.DOUBLE_BUFFERED);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(area);
    area.addListener(SWT.Paint, event -> paint(event.gc));
    caption = new Label(pane, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(caption);
  }

  public Composite control() {
    return pane;
  }

  public void show(@Nullable Plot shown) {
    plot = shown;
    caption.setText(shown == null ? "" : shown.caption().replace("&", "&&"));
    pane.layout();
    area.redraw();
  }

  private void paint(GC gc) {
    SwtCanvas canvas = new SwtCanvas(gc, area.getBackground().getRGB().getHSB()[2] < 0.5);
    Rectangle size = area.getClientArea();
    gc.setBackground(canvas.colour(Ink.BACKGROUND));
    gc.fillRectangle(size);
    gc.setAntialias(SWT.ON);
    if (plot != null && Math.min(size.width, size.height) >= SMALLEST) {
      plot.draw(canvas, size.width, size.height);
    }
  }
}
