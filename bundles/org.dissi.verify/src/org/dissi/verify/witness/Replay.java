package org.dissi.verify.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.claim.Subject;
import org.dissi.proof.witness.Run;
import org.dissi.proof.witness.Witness;
import org.dissi.verify.numeric.FloatPolynomial;

/**
 * A witness's run in floating point, for plots. Each array is indexed by time first.
 *
 * @param states one more than there are steps
 * @param supply accumulated before each state, so it starts at zero
 */
@SuppressWarnings("ArrayRecordComponent")
public record Replay(double[][] states, double[][] inputs, double[] supply) {
  /** A state or an input over time. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Signal(String name, boolean input, double[] values) {}

  public static Replay of(Witness witness) {
    Claim claim = witness.claim();
    Run run = witness.run();
    Subject system =
        run instanceof Run.Leaving
            ? claim.loop()
            : run instanceof Run.Endless ? claim.subject() : claim.runs();
    FloatPolynomial[] successors = FloatPolynomial.allOf(system.successors(witness.coefficients()));
    FloatPolynomial rate =
        FloatPolynomial.of(
            run instanceof Run.Leaving ? Polynomial.ZERO : system.supply().at(witness.value()));
    double[][] inputs = run.inputs().stream().map(Rationals::toDoubles).toArray(double[][]::new);
    double[][] states = new double[inputs.length + 1][successors.length];
    double[] supply = new double[inputs.length + 1];
    if (run instanceof Run.Cycle cycle) {
      states[0] = Rationals.toDoubles(cycle.start());
    } else if (run instanceof Run.Leaving leaving) {
      states[0] = Rationals.toDoubles(leaving.start());
    } else if (run instanceof Run.FromRest rest) {
      states[0] = Rationals.toDoubles(rest.firstState(successors.length));
    }
    for (int t = 0; t < inputs.length; t++) {
      double[] point = Arrays.copyOf(states[t], successors.length + inputs[t].length);
      System.arraycopy(inputs[t], 0, point, successors.length, inputs[t].length);
      supply[t + 1] = supply[t] + rate.at(point);
      Arrays.setAll(states[t + 1], i -> successors[i].at(point));
    }
    return new Replay(states, inputs, supply);
  }

  /** Those that the user has declared, and for two runs their differences first. */
  public List<Signal> signals(Witness witness) {
    Claim claim = witness.claim();
    int own = claim.loop().stateCount();
    int count = claim.signalCount();
    List<Signal> signals = new ArrayList<>();
    for (int v = 0; v < count * (states[0].length / own); v++) {
      int copy = v / count;
      int signal = v % count;
      String name =
          witness.run() instanceof Run.Leaving ? claim.signalName(v) : claim.variableName(v);
      if (signal >= own) {
        signals.add(new Signal(name, true, column(inputs, copy * (count - own) + signal - own)));
      } else if (!claim.isHidden(signal)) {
        signals.add(new Signal(name, false, column(states, copy * own + signal)));
      }
    }
    return signals;
  }

  private static double[] column(double[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }
}
