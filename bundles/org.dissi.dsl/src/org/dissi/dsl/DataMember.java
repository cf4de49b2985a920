package org.dissi.dsl;

import java.nio.file.Path;
import org.dissi.claim.Samples;
import org.dissi.dsl.translation.data.DataSet;
import org.dissi.dsl.translation.expression.Invalid;

/** A {@link DataSource}. */
record DataMember(Specification specification, DataSet data) implements DataSource {
  @Override
  public String name() {
    return data.plan().name();
  }

  @Override
  public int line() {
    return specification.lineOf(data.plan().places().name());
  }

  @Override
  public Path file() {
    return data.plan().file();
  }

  @Override
  public Samples samples() throws SpecificationException {
    try {
      return data.samples();
    } catch (Invalid e) {
      throw specification.failure(e);
    }
  }

  @Override
  public int[] fileRows() throws SpecificationException {
    try {
      return data.fileRows();
    } catch (Invalid e) {
      throw specification.failure(e);
    }
  }
}
