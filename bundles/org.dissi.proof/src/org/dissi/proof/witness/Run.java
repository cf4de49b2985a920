package org.dissi.proof.witness;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Inputs, and the state from which they act.
 *
 * @param start the first state, or for a cycle the centre of the box that holds it
 * @param radius that box's half-width for each state; zeros where the start is exact
 * @param inputs the inputs of each step
 */
public record Run(
    Kind kind, List<BigFraction> start, List<BigFraction> radius, List<List<BigFraction>> inputs) {
  /** Why the total supply of a run cannot be negative in a dissipative system. */
  public enum Kind {
    /** It starts at the origin, where nothing is stored. */
    FROM_REST,
    /** It ends where it starts. */
    CYCLE
  }

  public Run {
    start = List.copyOf(start);
    radius = List.copyOf(radius);
    inputs = inputs.stream().map(List::copyOf).toList();
  }
}
