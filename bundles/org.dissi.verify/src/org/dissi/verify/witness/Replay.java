package org.dissi.verify.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.claim.Plant;
import org.dissi.claim.Subject;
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
  /** A state or an input over time. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Signal(String name, boolean input, double[] values) {}

  /** Those that the user has declared, and for two runs their differences first. */
  public List<Signal> signals(Claim claim) {
    Plant plant = claim.plant();
    List<Signal> signals = new ArrayList<>();
    int copies = claim.isIncremental() ? 2 : 1;
    for (int copy = 0; copy < copies; copy++) {
      int named = copy * plant.variableCount();
      for (int i = 0; i < plant.declaredCount(); i++) {
        signals.add(
            new Signal(
                claim.variableName(named + i),
                false,
                column(states, copy * plant.stateCount() + i)));
      }
      for (int k = 0; k < plant.inputs().size(); k++) {
        signals.add(
            new Signal(
                claim.variableName(named + plant.stateCount() + k),
                true,
                column(inputs, copy * plant.inputs().size() + k)));
      }
    }
    return signals;
  }

  private static double[] column(double[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }

  public static Replay of(Witness witness) {
    Subject system = witness.claim().runs();
    FloatPolynomial[] successors = FloatPolynomial.allOf(system.successors(witness.coefficients()));
    FloatPolynomial rate = FloatPolynomial.of(system.supply().at(witness.value()));
    double[][] inputs =
        witness.run().inputs().stream().map(Rationals::toDoubles).toArray(double[][]::new);
    double[][] states = new double[inputs.length + 1][successors.length];
    double[] supply = new double[inputs.length + 1];
    states[0] =
        Rationals.toDoubles(
            witness.run() instanceof Run.Cycle cycle
                ? cycle.start()
                : ((Run.FromRest) witness.run()).firstState(successors.length));
    for (int t = 0; t < inputs.length; t++) {
      double[] point = Arrays.copyOf(states[t], successors.length + inputs[t].length);
      System.arraycopy(inputs[t], 0, point, successors.length, inputs[t].length);
      supply[t + 1] = supply[t] + rate.at(point);
      Arrays.setAll(states[t + 1], i -> successors[i].at(point));
    }
    return new Replay(states, inputs, supply);
  }
}
