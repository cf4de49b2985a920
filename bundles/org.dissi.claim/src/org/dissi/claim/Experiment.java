package org.dissi.claim;

import org.dissi.algebra.RationalMatrix;

/** Samples, and what is assumed of their noise: one {@code from} clause. */
public record Experiment(Samples samples, Noise noise) {
  public Experiment {
    if (noise instanceof CumulativeNoise cumulative) {
      RationalMatrix weights = cumulative.weights();
      RationalMatrix cross = cumulative.cross();
      Require.that(
          (weights == null || weights.rows() == samples.size())
              && (cross == null || cross.rows() == samples.size()),
          "Δ1 and Δ2 need a row for each sample");
    }
  }
}
