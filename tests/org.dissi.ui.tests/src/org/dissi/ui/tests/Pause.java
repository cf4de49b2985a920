package org.dissi.ui.tests;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.dissi.ui.results.ClaimState;
import org.dissi.ui.run.OneAtATime;
import org.dissi.ui.services.DissiUi;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.jobs.Job;

/** Holds a verifying job still, from when a claim first meets a condition until it is closed. */
final class Pause implements Consumer<IFile>, AutoCloseable {
  private final Predicate<ClaimState> condition;
  private final AtomicBoolean reached = new AtomicBoolean();
  private final Semaphore resume = new Semaphore(0);

  Pause(Predicate<ClaimState> condition) {
    this.condition = condition;
    DissiUi.results().addListener(this);
  }

  void await() throws Exception {
    WorkbenchCase.await("the job to reach the pause", reached::get);
  }

  @Override
  public void accept(IFile file) {
    Job job = Job.getJobManager().currentJob();
    if (job != null
        && OneAtATime.SOLVER.equals(job.getRule())
        && DissiUi.results().claims(file).stream().anyMatch(condition)
        && !reached.getAndSet(true)) {
      resume.acquireUninterruptibly();
    }
  }

  @Override
  public void close() {
    DissiUi.results().removeListener(this);
    resume.release();
  }
}
