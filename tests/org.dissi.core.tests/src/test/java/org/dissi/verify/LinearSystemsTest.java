package org.dissi.verify;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.dissi.algebra.Rationals;
import org.dissi.verify.result.Result;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The gain of a stable linear system is the peak of its frequency response. */
class LinearSystemsTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("dissi.seeds", 30));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theBoundIsJustAboveThePeak(int seed) {
    Random random = new Random(1000 + 7919L * seed);
    int states = 1 + random.nextInt(5);
    int inputs = 1 + random.nextInt(2);
    int outputs = 1 + random.nextInt(2);
    RealMatrix raw = matrix(random, states, states);
    RealMatrix a = rounded(raw.scalarMultiply((0.2 + 0.78 * random.nextDouble()) / radius(raw)));
    RealMatrix b = matrix(random, states, inputs);
    RealMatrix c = matrix(random, outputs, states);
    RealMatrix d = matrix(random, outputs, inputs).scalarMultiply(random.nextInt(2));
    int[] units = random.ints(states, -4, 5).toArray();
    StringBuilder members =
        new StringBuilder(names("state", "x", states) + names("input", "u", inputs));
    for (int i = 0; i < states; i++) {
      members.append(
          "next x" + i + " = 1e" + units[i] + " * " + row(a.getRow(i), b.getRow(i), units));
    }
    for (int i = 0; i < outputs; i++) {
      members.append("output y" + i + " = " + row(c.getRow(i), d.getRow(i), units));
    }

    Result result = Claims.verify(members.toString(), "minimize g  supply l2gain(g)");

    double peak = peak(a, b, c, d);
    double bound = Claims.bound(result);
    assertTrue(bound >= peak && bound <= 1.002 * peak, bound + " against a peak of " + peak);
    assertTrue(Rationals.toDouble(result.attained()) >= 0.97 * peak, result.message());
  }

  private static RealMatrix matrix(Random random, int rows, int columns) {
    double[][] entries = new double[rows][columns];
    Arrays.stream(entries).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
    return rounded(MatrixUtils.createRealMatrix(entries));
  }

  private static RealMatrix rounded(RealMatrix matrix) {
    double[][] entries = matrix.getData();
    Arrays.stream(entries).forEach(row -> Arrays.setAll(row, j -> Math.round(1e4 * row[j]) / 1e4));
    return MatrixUtils.createRealMatrix(entries);
  }

  private static double radius(RealMatrix matrix) {
    EigenDecomposition eigen = new EigenDecomposition(matrix);
    return IntStream.range(0, matrix.getRowDimension())
        .mapToDouble(i -> Math.hypot(eigen.getRealEigenvalue(i), eigen.getImagEigenvalue(i)))
        .max()
        .orElseThrow();
  }

  private static String names(String keyword, String stem, int count) {
    StringJoiner names = new StringJoiner(", ", keyword + " ", "\n");
    IntStream.range(0, count).forEach(i -> names.add(stem + i));
    return names.toString();
  }

  private static String row(double[] onStates, double[] onInputs, int[] units) {
    StringJoiner sum = new StringJoiner(" + ", "(", ")\n");
    for (int j = 0; j < onStates.length; j++) {
      sum.add("(" + BigDecimal.valueOf(onStates[j]) + ")*1e" + -units[j] + "*x" + j);
    }
    for (int j = 0; j < onInputs.length; j++) {
      sum.add("(" + BigDecimal.valueOf(onInputs[j]) + ")*u" + j);
    }
    return sum.toString();
  }

  private static double peak(RealMatrix a, RealMatrix b, RealMatrix c, RealMatrix d) {
    double best = 0;
    double centre = Math.PI / 2;
    for (double width = Math.PI / 2; width > 1e-6; width /= 100) {
      double around = centre;
      for (int k = -300; k <= 300; k++) {
        double frequency = around + width * k / 300;
        double gain = gain(a, b, c, d, frequency);
        centre = gain > best ? frequency : centre;
        best = Math.max(best, gain);
      }
    }
    return best;
  }

  /** With complex numbers as real 2×2 blocks. */
  private static double gain(
      RealMatrix a, RealMatrix b, RealMatrix c, RealMatrix d, double frequency) {
    int states = a.getRowDimension();
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(states);
    RealMatrix resolvent = twice(identity.scalarMultiply(Math.cos(frequency)).subtract(a));
    resolvent.setSubMatrix(identity.scalarMultiply(-Math.sin(frequency)).getData(), 0, states);
    resolvent.setSubMatrix(identity.scalarMultiply(Math.sin(frequency)).getData(), states, 0);
    RealMatrix response =
        twice(c).multiply(new LUDecomposition(resolvent).getSolver().solve(twice(b))).add(twice(d));
    return new SingularValueDecomposition(response).getNorm();
  }

  private static RealMatrix twice(RealMatrix block) {
    RealMatrix both =
        MatrixUtils.createRealMatrix(2 * block.getRowDimension(), 2 * block.getColumnDimension());
    both.setSubMatrix(block.getData(), 0, 0);
    both.setSubMatrix(block.getData(), block.getRowDimension(), block.getColumnDimension());
    return both;
  }
}
