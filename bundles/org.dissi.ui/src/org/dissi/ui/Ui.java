package org.dissi.ui;

import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;

/** The plug-in's names, the way to the UI thread, and the window once there. */
public final class Ui {
  public static final String ID = "org.dissi.ui";

  /** The context in which the keys of the Dissi menu work. */
  public static final String KEYS = ID + ".keys";

  private Ui() {}

  /** Dissi's, without the build's qualifier. */
  public static String version() {
    Version version = FrameworkUtil.getBundle(Ui.class).getVersion();
    return new Version(version.getMajor(), version.getMinor(), version.getMicro()).toString();
  }

  /** Runs on the UI thread, unless the workbench closes first. */
  public static void later(Runnable work) {
    if (running()) {
      PlatformUI.getWorkbench()
          .getDisplay()
          .asyncExec(
              () -> {
                if (running()) {
                  work.run();
                }
              });
    }
  }

  /** Runs on the UI thread, unless the widget is disposed of first. */
  public static void later(Widget widget, Runnable work) {
    later(
        () -> {
          if (!widget.isDisposed()) {
            work.run();
          }
        });
  }

  /** A trigger for any thread; a burst of calls leads to one run on the UI thread. */
  public static Runnable coalesced(Widget widget, Runnable work) {
    AtomicBoolean pending = new AtomicBoolean();
    return () -> {
      if (!pending.getAndSet(true)) {
        later(
            widget,
            () -> {
              pending.set(false);
              work.run();
            });
      }
    };
  }

  public static IWorkbenchPage page() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    IWorkbenchWindow active = workbench.getActiveWorkbenchWindow();
    return (active == null ? workbench.getWorkbenchWindows()[0] : active).getActivePage();
  }

  public static Shell shell() {
    return page().getWorkbenchWindow().getShell();
  }

  /** Tells the user what failed and why, from any thread. */
  public static void error(String what, Exception cause) {
    later(() -> MessageDialog.openError(shell(), "Dissi", what + ": " + cause.getMessage()));
  }

  /** Tells the user why nothing was done, from any thread. */
  public static void inform(String message) {
    later(() -> MessageDialog.openInformation(shell(), "Dissi", message));
  }

  private static boolean running() {
    return PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing();
  }
}
