package org.dissi.ui;

import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/** Computes in the background for a widget, which hears only of the latest request. */
public final class LatestJob {
  private final String name;
  private final Widget widget;
  private @Nullable Job latest;

  public LatestJob(String name, Widget widget) {
    this.name = name;
    this.widget = widget;
  }

  /** Call on the UI thread; both consumers are called there. */
  public <T> void start(
      long delay, Callable<T> work, Consumer<T> done, Consumer<Exception> failed) {
    cancel();
    Job job =
        Job.createSystem(
            name,
            monitor -> {
              try {
                T value = work.call();
                deliver(() -> done.accept(value));
              } catch (Exception e) {
                if (e instanceof RuntimeException) {
                  ILog.get().error(name + " failed", e);
                }
                deliver(() -> failed.accept(e));
              }
            });
    latest = job;
    job.schedule(delay);
  }

  public void cancel() {
    if (latest != null) {
      latest.cancel();
      latest = null;
    }
  }

  private void deliver(Runnable answer) {
    Job job = Job.getJobManager().currentJob();
    Ui.later(
        widget,
        () -> {
          if (job.equals(latest)) {
            answer.run();
          }
        });
  }
}
