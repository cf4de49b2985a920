package org.dissi.claim;

/** Samples, and what is assumed of their noise: one {@code from} clause. */
public record Experiment(Samples samples, Noise noise) {
  public Experiment {
    Require.that(
        noise.sampleCount() == 0 || noise.sampleCount() == samples.size(),
        "Δ1 and Δ2 need a row for each sample");
  }
}
