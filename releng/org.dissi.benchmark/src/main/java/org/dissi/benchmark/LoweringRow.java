package org.dissi.benchmark;

import java.util.Arrays;
import java.util.List;
import org.dissi.algebra.Polynomial;
import org.dissi.sdp.SdpProblem;
import org.dissi.sos.Bases;
import org.dissi.sos.LoweredProgram;
import org.dissi.sos.SosProgram;

/**
 * Builds the SDP that asks whether a full polynomial of degree 10 in 7 variables is a sum of
 * squares.
 */
final class LoweringRow {
  private static final int VARIABLES = 7;

  private LoweringRow() {}

  static void run() {
    Polynomial sum = Polynomial.ONE;
    for (int variable = 0; variable < VARIABLES; variable++) {
      sum = sum.plus(Polynomial.variable(variable));
    }
    Polynomial polynomial = sum.pow(10);
    double[] scales = new double[VARIABLES];
    Arrays.fill(scales, 1);
    long start = System.nanoTime();
    SosProgram program =
        new SosProgram(polynomial, null, Bases.newtonBox(polynomial), List.of(), scales);
    SdpProblem problem = new LoweredProgram(program, LoweredProgram.Audience.OWN).problem();
    Table.row(
        "Building an SOS polynomial's SDP, cold",
        Table.seconds(Timer.since(start)),
        "",
        problem.blocks().get(0).size() + " basis monomials, " + problem.rows() + " equations",
        "");
  }
}
