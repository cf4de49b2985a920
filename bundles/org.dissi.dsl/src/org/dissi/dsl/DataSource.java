package org.dissi.dsl;

import java.nio.file.Path;
import org.dissi.claim.Samples;

/** One {@code data} member. Safe to use from any thread. */
public interface DataSource {
  String name();

  int line();

  /** Absolute. */
  Path file();

  /** All samples; the file is read on first use, and again when it has changed. */
  Samples samples() throws SpecificationException;

  /** For each sample, the row of the file that holds its states, counted from 1. */
  int[] fileRows() throws SpecificationException;
}
