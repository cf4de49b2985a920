package org.dissi.ui.app;

import java.util.stream.IntStream;
import org.dissi.ui.Icon;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;

/** The window's size, title and trim. */
final class WindowAdvisor extends WorkbenchWindowAdvisor {
  WindowAdvisor(IWorkbenchWindowConfigurer window) {
    super(window);
  }

  @Override
  public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer bars) {
    return new Menus(bars);
  }

  @Override
  public void preWindowOpen() {
    IWorkbenchWindowConfigurer window = getWindowConfigurer();
    Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
    window.setInitialSize(new Point(Math.min(1400, screen.width), Math.min(900, screen.height)));
    window.setTitle("Dissi");
    window.setShowPerspectiveBar(false);
    window.setShowProgressIndicator(true);
  }

  @Override
  public void postWindowOpen() {
    Shell shell = getWindowConfigurer().getWindow().getShell();
    Image[] sizes =
        IntStream.of(100, 200, 800)
            .mapToObj(zoom -> new Image(shell.getDisplay(), Icon.DISSI.image().getImageData(zoom)))
            .toArray(Image[]::new);
    shell.setImages(sizes);
    for (Image image : sizes) {
      shell.getDisplay().disposeExec(image::dispose);
    }
  }
}
