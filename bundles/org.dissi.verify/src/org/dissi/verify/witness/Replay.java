package org.dissi.verify.witness;

import java.util.List;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.Rationals;
import org.dissi.proof.witness.Witness;

/**
 * A witness's run in floating point, for plots. Each array is indexed by time first.
 *
 * @param states one more than there are steps
 * @param supply accumulated before each state, so it starts at zero and ends below it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Replay(double[][] states, double[][] inputs, double[] supply) {
  public static Replay of(Witness witness) {
    List<Polynomial> successors = witness.claim().plant().successors(witness.coefficients());
    Polynomial rate = witness.claim().supply().at(witness.value());
    double[][] inputs =
        witness.run().inputs().stream().map(Rationals::toDoubles).toArray(double[][]::new);
    double[][] states = new double[inputs.length + 1][];
    double[] supply = new double[inputs.length + 1];
    states[0] = Rationals.toDoubles(witness.run().start());
    for (int t = 0; t < inputs.length; t++) {
      double[] point = java.util.Arrays.copyOf(states[t], states[t].length + inputs[t].length);
      System.arraycopy(inputs[t], 0, point, states[t].length, inputs[t].length);
      supply[t + 1] = supply[t] + rate.evaluate(point);
      states[t + 1] = successors.stream().mapToDouble(f -> f.evaluate(point)).toArray();
    }
    return new Replay(states, inputs, supply);
  }
}
