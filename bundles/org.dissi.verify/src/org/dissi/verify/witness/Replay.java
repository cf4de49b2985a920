package org.dissi.verify.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.claim.Subject;
import org.dissi.proof.witness.Flow;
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
  /**
   * A total below this share of its terms may be all rounding, and is computed again with more
   * bits.
   */
  private static final double CANCELLED = 1e-10;

  private static final int BITS = 320;

  /** A state or an input of the loop over time, or its difference between two runs. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Signal(String name, int variable, boolean input, double[] values) {}

  public static Replay of(Witness witness) {
    Claim claim = witness.claim();
    Run run = witness.run();
    Subject system =
        run instanceof Run.Leaving
            ? claim.loop()
            : run instanceof Run.Endless ? claim.subject() : claim.runs();
    List<Polynomial> exact = system.successors(witness.coefficients());
    Polynomial exactRate =
        run instanceof Run.Leaving ? Polynomial.ZERO : system.supply().at(witness.value());
    List<BigFraction> start =
        run instanceof Run.Cycle cycle
            ? cycle.start()
            : run instanceof Run.Leaving leaving
                ? leaving.start()
                : run instanceof Run.FromRest rest
                    ? rest.firstState(exact.size())
                    : Collections.nCopies(exact.size(), BigFraction.ZERO);
    FloatPolynomial[] successors = FloatPolynomial.allOf(exact);
    FloatPolynomial rate = FloatPolynomial.of(exactRate);
    double[][] inputs = run.inputs().stream().map(Rationals::toDoubles).toArray(double[][]::new);
    double[][] states = new double[inputs.length + 1][successors.length];
    double[] supply = new double[inputs.length + 1];
    states[0] = Rationals.toDoubles(start);
    double terms = 0;
    for (int t = 0; t < inputs.length; t++) {
      double[] point = Arrays.copyOf(states[t], successors.length + inputs[t].length);
      System.arraycopy(inputs[t], 0, point, successors.length, inputs[t].length);
      supply[t + 1] = supply[t] + rate.at(point);
      terms += rate.magnitudeAt(point);
      Arrays.setAll(states[t + 1], i -> successors[i].at(point));
    }
    Replay replay = new Replay(states, inputs, supply);
    if (Math.abs(supply[inputs.length]) < CANCELLED * terms) {
      replay.refine(exact, exactRate, start, run.inputs());
    }
    return replay;
  }

  private void refine(
      List<Polynomial> successors,
      Polynomial rate,
      List<BigFraction> start,
      List<List<BigFraction>> exactInputs) {
    Flow flow = Flow.of(successors, BITS);
    Flow supplied = Flow.of(List.of(rate), BITS);
    List<BigFraction> state = start;
    BigFraction total = BigFraction.ZERO;
    for (int t = 0; t < inputs.length; t++) {
      // As a system, the rate has one state, and takes all else as inputs.
      List<BigFraction> others =
          Stream.concat(state.stream().skip(1), exactInputs.get(t).stream()).toList();
      total = total.add(supplied.endNear(state.subList(0, 1), List.of(others)).get(0));
      state = flow.endNear(state, List.of(exactInputs.get(t)));
      supply[t + 1] = Rationals.toDouble(total);
      states[t + 1] = Rationals.toDoubles(state);
    }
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
        signals.add(
            new Signal(name, signal, true, column(inputs, copy * (count - own) + signal - own)));
      } else if (!claim.isHidden(signal)) {
        signals.add(new Signal(name, signal, false, column(states, copy * own + signal)));
      }
    }
    return signals;
  }

  private static double[] column(double[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }
}
