package org.dissi.verify.witness;

import java.util.Arrays;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Dissipativity;
import org.dissi.proof.witness.Run;
import org.dissi.proof.witness.Witness;
import org.dissi.verify.numeric.FloatPolynomial;

/**
 * A witness's run in floating point, for plots. Each array is indexed by time first.
 *
 * @param states one more than there are steps
 * @param supply accumulated before each state, so it starts at zero and ends below it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Replay(double[][] states, double[][] inputs, double[] supply) {
  public static Replay of(Witness witness) {
    FloatPolynomial[] successors =
        FloatPolynomial.allOf(witness.claim().plant().successors(witness.coefficients()));
    FloatPolynomial rate =
        FloatPolynomial.of(
            witness.claim().property().match(Dissipativity::supply).at(witness.value()));
    double[][] inputs =
        witness.run().inputs().stream().map(Rationals::toDoubles).toArray(double[][]::new);
    double[][] states = new double[inputs.length + 1][successors.length];
    double[] supply = new double[inputs.length + 1];
    if (witness.run() instanceof Run.Cycle cycle) {
      states[0] = Rationals.toDoubles(cycle.start());
    }
    for (int t = 0; t < inputs.length; t++) {
      double[] point = Arrays.copyOf(states[t], successors.length + inputs[t].length);
      System.arraycopy(inputs[t], 0, point, successors.length, inputs[t].length);
      supply[t + 1] = supply[t] + rate.at(point);
      Arrays.setAll(states[t + 1], i -> successors[i].at(point));
    }
    return new Replay(states, inputs, supply);
  }
}
