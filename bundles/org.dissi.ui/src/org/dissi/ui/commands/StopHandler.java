package org.dissi.ui.commands;

import org.dissi.ui.Ui;
import org.dissi.ui.run.OneAtATime;
import org.dissi.ui.services.DissiUi;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.services.IEvaluationService;
import org.jspecify.annotations.Nullable;

/** Stops all solving; enabled while there is any. */
public final class StopHandler extends AbstractHandler {
  private final IJobChangeListener jobs =
      new JobChangeAdapter() {
        @Override
        public void scheduled(IJobChangeEvent event) {
          update(event);
        }

        @Override
        public void done(IJobChangeEvent event) {
          update(event);
        }
      };

  public StopHandler() {
    Job.getJobManager().addJobChangeListener(jobs);
    setEnabled(null);
  }

  @Override
  public void setEnabled(@Nullable Object context) {
    setBaseEnabled(Job.getJobManager().find(OneAtATime.SOLVER).length > 0);
  }

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    DissiUi.verification().stopAll();
    return null;
  }

  @Override
  public void dispose() {
    Job.getJobManager().removeJobChangeListener(jobs);
  }

  private void update(IJobChangeEvent event) {
    if (event.getJob().belongsTo(OneAtATime.SOLVER)) {
      Ui.later(this::refresh);
    }
  }

  private void refresh() {
    setEnabled(null);
    // A menu asks as it opens, but the toolbar only after an evaluation.
    PlatformUI.getWorkbench()
        .getService(IEvaluationService.class)
        .requestEvaluation(Ui.ID + ".solving");
  }
}
