package org.dissi.ui.app;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.dissi.ui.Ui;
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
    // Without this, Xtext's debug messages make log4j complain on the terminal.
    Logger.getRootLogger().setLevel(Level.OFF);
    // The About dialog reads it through about.mappings.
    System.setProperty("dissi.version", Ui.version());
    Display.setAppName("Dissi");
    Display display = PlatformUI.createDisplay();
    int code;
    try {
      code = PlatformUI.createAndRunWorkbench(display, new DissiAdvisor(requests));
    } finally {
      display.dispose();
      workspace.release();
    }
    if (code == PlatformUI.RETURN_RESTART) {
      relaunch(workspace);
    }
    return EXIT_OK;
  }

  /** A change of theme asks for a restart, which is the job of a native launcher that we lack. */
  private static void relaunch(Location workspace) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(
        Path.of(System.getProperty("java.home"), "bin", Platform.OS.isWindows() ? "javaw" : "java")
            .toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    if (Platform.OS.isMac()) {
      command.add("-XstartOnFirstThread");
    }
    command.addAll(List.of("-jar", System.getProperty("java.class.path")));
    command.addAll(List.of("-data", new File(workspace.getURL().getPath()).getPath()));
    new ProcessBuilder(command).inheritIO().start();
  }

  @Override
  public void stop() {
    if (PlatformUI.isWorkbenchRunning()) {
      PlatformUI.getWorkbench().getDisplay().syncExec(PlatformUI.getWorkbench()::close);
    }
  }
}
