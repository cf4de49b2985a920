package org.dissi.dsl.generator;

import java.util.List;
import org.dissi.claim.Samples;
import org.dissi.data.DataException;
import org.dissi.data.Tables;
import org.dissi.dsl.validation.Problem;
import org.jspecify.annotations.Nullable;

/** A data set that reads its file on first use, and again when the file has changed. */
public final class DataSet {
  private final DataPlan plan;
  private String stamp = "";
  private SampleReader.@Nullable Reading reading;

  DataSet(DataPlan plan) {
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

  synchronized SampleReader.Reading reading() throws Invalid {
    String now = SourceFiles.stamp(plan.file());
    if (reading == null || !now.equals(stamp)) {
      reading = SampleReader.read(plan);
      stamp = now;
    }
    return reading;
  }

  /** What is wrong with the file's name and its columns' names. */
  List<Problem> headerProblems() {
    try {
      return plan.columnProblems(Tables.header(plan.file(), plan.options().read()));
    } catch (DataException e) {
      return List.of(plan.fileProblem(e));
    }
  }
}
