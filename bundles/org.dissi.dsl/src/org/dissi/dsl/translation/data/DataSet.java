package org.dissi.dsl.translation.data;

import java.util.List;
import org.dissi.claim.Samples;
import org.dissi.data.Tables;
import org.dissi.data.table.DataException;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.translation.expression.Invalid;
import org.dissi.dsl.translation.expression.SourceFiles;
import org.jspecify.annotations.Nullable;

/** A data set that reads its file on first use, and again when the file has changed. */
public final class DataSet {
  private final DataPlan plan;
  private String stamp = "";
  private SampleReader.@Nullable Reading reading;

  public DataSet(DataPlan plan) {
    this.plan = plan;
  }

  public DataPlan plan() {
    return plan;
  }

  public Samples samples() throws Invalid {
    return reading().samples();
  }

  public int[] fileRows() throws Invalid {
    return reading().fileRows().clone();
  }

  public synchronized SampleReader.Reading reading() throws Invalid {
    String now = SourceFiles.stamp(plan.file());
    if (reading == null || !now.equals(stamp)) {
      reading = SampleReader.read(plan);
      stamp = now;
    }
    return reading;
  }

  /** What is wrong with the file's name and its columns' names. */
  public List<Problem> headerProblems() {
    try {
      return plan.columnProblems(Tables.header(plan.file(), plan.options().read()));
    } catch (DataException e) {
      return List.of(plan.fileProblem(e));
    }
  }
}
