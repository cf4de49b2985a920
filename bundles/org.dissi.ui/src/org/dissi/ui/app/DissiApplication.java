package org.dissi.ui.app;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/** Starts the workbench, or hands the file to open to the one that holds the workspace already. */
public final class DissiApplication implements IApplication {
  private static final String OPEN = "--dissi-open";

  @Override
  public Object start(IApplicationContext context) throws IOException {
    Location workspace = Platform.getInstanceLocation();
    if (!workspace.isSet()) {
      // Equinox reads this URL's path as it stands, so it must not be percent-encoded.
      Path home = Path.of(System.getProperty("user.home"), "dissi-workspace");
      workspace.set(new URL("file", "", home.toString()), false);
    }
    boolean first = workspace.lock();
    OpenRequests requests = new OpenRequests(workspace);
    List<String> arguments = List.of(Platform.getApplicationArgs());
    int open = arguments.indexOf(OPEN);
    requests.post(open >= 0 && open + 1 < arguments.size() ? arguments.get(open + 1) : "");
    if (!first) {
      System.err.println("Dissi is already running on this workspace; see its window.");
      return EXIT_OK;
    }
    Display.setAppName("Dissi");
    Display display = PlatformUI.createDisplay();
    try {
      int code = PlatformUI.createAndRunWorkbench(display, new DissiAdvisor(requests));
      return code == PlatformUI.RETURN_RESTART ? EXIT_RESTART : EXIT_OK;
    } finally {
      display.dispose();
      workspace.release();
    }
  }

  @Override
  public void stop() {
    if (PlatformUI.isWorkbenchRunning()) {
      PlatformUI.getWorkbench().getDisplay().syncExec(PlatformUI.getWorkbench()::close);
    }
  }
}
