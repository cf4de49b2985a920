package org.dissi.ui.run;

import org.eclipse.core.runtime.jobs.ISchedulingRule;

/** Queues the jobs that solve, because each of them uses all cores. */
public enum OneAtATime implements ISchedulingRule {
  /** Also the family of those jobs. */
  SOLVER;

  @Override
  public boolean contains(ISchedulingRule rule) {
    return equals(rule);
  }

  @Override
  public boolean isConflicting(ISchedulingRule rule) {
    return equals(rule);
  }
}
