package org.dissi.benchmark;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Plants and their data, simulated from seeds. Each file has one claim, with no method named. */
final class Plants {
  private static final double SPECTRAL_RADIUS = 0.9;

  /** Enough that rounding the data stays far below any noise here. */
  private static final int DIGITS = 9;

  private final Path file;
  private final String dataFile;
  private final Random random = new Random(1);
  private final List<String> lines = new ArrayList<>();

  /** The data go beside the file. */
  Plants(Path file) {
    this.file = file;
    dataFile = String.valueOf(file.getFileName()).replace(".dissi", ".csv");
  }

  /** The paper's Example 2, on the record in the examples. */
  void example2(Path examples) throws IOException {
    Files.write(
        file.resolveSibling(dataFile), Files.readAllBytes(examples.resolve("example2.csv")));
    lines.add(
        """
        state x1, x2
            input u
            basis z = [x1, x2, x1^2, x2^2, x1*x2, x1^3, u]
            next x1 = unknown(z)
            next x2 = unknown(z)
            region box = { x1^2 <= 1, x2^2 <= 1, u^2 <= 1 }\
        """);
    writeWithData("trajectory", "each(d1, d2) { norm(d1, d2) <= 0.02 * norm(x1, x2) }", "on box  ");
  }

  /** A dense, stable linear plant whose coefficients are given. */
  void known(int states, int inputs) throws IOException {
    double[][] rows = stableRows(states, inputs);
    List<String> names = declare(states, inputs);
    for (int i = 0; i < states; i++) {
      lines.add("next " + names.get(i) + " = " + combination(rows[i], names::get));
    }
    write("");
  }

  /** Such a plant with all coefficients unknown, and 12 samples for each of a row's. */
  void dense(int states, int inputs) throws IOException {
    RealMatrix plant = MatrixUtils.createRealMatrix(stableRows(states, inputs));
    List<String> names = declare(states, inputs);
    lines.add("basis z = [" + String.join(", ", names) + "]");
    names.subList(0, states).forEach(state -> lines.add("next " + state + " = unknown(z)"));
    List<double[]> samples = new ArrayList<>();
    double[][] noise = new double[12 * names.size()][];
    for (int k = 0; k < noise.length; k++) {
      double[] point =
          Arrays.stream(uniform(names.size(), 100)).map(v -> Math.rint(v) / 100).toArray();
      noise[k] = uniform(states, 3e-4);
      samples.add(joined(point, sum(plant.operate(point), noise[k])));
    }
    writeSamples(names, states, samples);
    RealMatrix errors = MatrixUtils.createRealMatrix(noise);
    double energy = spectralRadius(errors.transpose().multiply(errors));
    writeWithData("samples", "energy(" + above(2 * energy) + ")", "");
  }

  /**
   * A beam's first five modes with 1 % damping, sampled fast, under an input that holds its value
   * for up to 20 steps. Each state's noise is at most 0.8 % of its largest step.
   */
  void beam() throws IOException {
    double[] shape = {0.9877, -0.309, -0.891, 0.5878, 0.7071};
    int states = 2 * shape.length;
    List<String> names = declare(states, 1);
    lines.add("output y1 = " + combination(shape, mode -> names.get(2 * mode + 1)));
    RealMatrix flow = MatrixUtils.createRealMatrix(states + 1, states + 1);
    for (int i = 0; i < states; i += 2) {
      double frequency = Math.pow(i / 2.0 + 1, 2);
      flow.setEntry(i, i + 1, 1);
      flow.setEntry(i + 1, i, -frequency * frequency);
      flow.setEntry(i + 1, i + 1, -0.02 * frequency);
      flow.setEntry(i + 1, states, shape[i / 2]);
      String basis = " = unknown([" + names.get(i) + ", " + names.get(i + 1) + ", u1])";
      names.subList(i, i + 2).forEach(state -> lines.add("next " + state + basis));
    }
    RealMatrix step = exponential(flow.scalarMultiply(0.02)).getSubMatrix(0, states - 1, 0, states);
    double[] input = new double[2001];
    for (int k = 0; k < input.length; ) {
      int end = Math.min(input.length, k + 1 + random.nextInt(20));
      Arrays.fill(input, k, end, uniform(1, 1)[0]);
      k = end;
    }
    double[] limits = new double[states];
    for (double[] row : trajectory(step, input, new double[states])) {
      double[] next = step.operate(row);
      Arrays.setAll(limits, i -> Math.max(limits[i], 0.008 * Math.abs(next[i] - row[i])));
    }
    writeTable(names, trajectory(step, input, limits));
    writeWithData("trajectory", eachWithin(limits), "");
  }

  /**
   * States with a cubic term, each coupled to its two neighbours and driven by one input. Every row
   * has five unknowns: at the ends a square stands in for the missing neighbour.
   */
  void chain(int states) throws IOException {
    List<String> names = declare(states, 1);
    double[][] rows = new double[states][];
    for (int i = 0; i < states; i++) {
      rows[i] = sum(new double[] {0.15, 0.4, 0.15, -0.1, 0.2}, uniform(5, 0.05));
      String own = names.get(i);
      lines.add(
          "next %s = unknown([%s, %s, %s, %s^3, u1])"
              .formatted(
                  own,
                  i == 0 ? own + "^2" : names.get(i - 1),
                  own,
                  i == states - 1 ? own + "^2" : names.get(i + 1),
                  own));
    }
    lines.add("region box = { " + list(names.size(), v -> "abs(" + names.get(v) + ") <= 1") + " }");
    double[] limits = new double[states];
    Arrays.fill(limits, 0.005);
    List<double[]> samples = new ArrayList<>();
    for (int k = 0; k < 400; k++) {
      double[] x = uniform(states + 1, 1);
      double[] next = uniform(states, limits[0]);
      for (int i = 0; i < states; i++) {
        next[i] +=
            (i == 0 ? 0 : rows[i][0] * x[i - 1])
                + rows[i][1] * x[i]
                + (i == states - 1 ? 0 : rows[i][2] * x[i + 1])
                + rows[i][3] * x[i] * x[i] * x[i]
                + rows[i][4] * x[states];
      }
      samples.add(joined(x, next));
    }
    writeSamples(names, states, samples);
    writeWithData("samples", eachWithin(limits), "on box  ");
  }

  /** [A B], with normal entries. */
  private double[][] stableRows(int states, int inputs) {
    double[][] rows = new double[states][];
    Arrays.setAll(
        rows,
        i -> DoubleStream.generate(random::nextGaussian).limit((long) states + inputs).toArray());
    RealMatrix square =
        MatrixUtils.createRealMatrix(rows).getSubMatrix(0, states - 1, 0, states - 1);
    double factor = SPECTRAL_RADIUS / spectralRadius(square);
    for (double[] row : rows) {
      Arrays.setAll(row, j -> Math.rint(1e4 * row[j] * (j < states ? factor : 1)) / 1e4);
    }
    return rows;
  }

  /** By Gelfand's formula at the power 1,024: at most half a percent too large. */
  private static double spectralRadius(RealMatrix matrix) {
    double radius = 1;
    RealMatrix power = matrix;
    for (int exponent = 1; exponent <= 1024; exponent *= 2) {
      double norm = power.getFrobeniusNorm();
      radius *= StrictMath.pow(norm, 1.0 / exponent);
      power = power.scalarMultiply(1 / norm).power(2);
    }
    return radius;
  }

  /** For a matrix whose eigenvalues are below 1 in size. */
  private static RealMatrix exponential(RealMatrix matrix) {
    RealMatrix term = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
    RealMatrix sum = term;
    for (int k = 1; k <= 20; k++) {
      term = term.multiply(matrix).scalarMultiply(1.0 / k);
      sum = sum.add(term);
    }
    return sum;
  }

  private List<double[]> trajectory(RealMatrix step, double[] input, double[] limits) {
    List<double[]> rows = new ArrayList<>();
    double[] state = new double[limits.length];
    for (double value : input) {
      double[] row = joined(state, new double[] {value});
      rows.add(row);
      state = sum(step.operate(row), Arrays.stream(limits).map(l -> uniform(1, l)[0]).toArray());
    }
    return rows;
  }

  private double[] uniform(int count, double limit) {
    return DoubleStream.generate(() -> limit * (2 * random.nextDouble() - 1))
        .limit(count)
        .toArray();
  }

  private static double[] sum(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + b[i]).toArray();
  }

  private static double[] joined(double[] a, double[] b) {
    return DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray();
  }

  /** Returns the names of the states, and then of the inputs. */
  private List<String> declare(int states, int inputs) {
    lines.add("state " + list(states, i -> "x" + (i + 1)));
    lines.add("input " + list(inputs, i -> "u" + (i + 1)));
    return IntStream.rangeClosed(1, states + inputs)
        .mapToObj(v -> v <= states ? "x" + v : "u" + (v - states))
        .toList();
  }

  private static String eachWithin(double[] limits) {
    return "each(%s) { %s }"
        .formatted(
            list(limits.length, i -> "d" + (i + 1)),
            list(limits.length, i -> "abs(d" + (i + 1) + ") <= " + above(limits[i])));
  }

  private static String list(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(", "));
  }

  private static String combination(double[] weights, IntFunction<String> names) {
    return IntStream.range(0, weights.length)
        .mapToObj(j -> decimal(weights[j]) + "*" + names.apply(j))
        .collect(Collectors.joining(" + "))
        .replace("+ -", "- ");
  }

  private static String decimal(double value) {
    return new BigDecimal(value, new MathContext(DIGITS)).stripTrailingZeros().toPlainString();
  }

  /** A short number that clears the value by more than the data's rounding. */
  private static String above(double value) {
    return new BigDecimal(1.001 * value, new MathContext(3, RoundingMode.UP)).toPlainString();
  }

  private void writeSamples(List<String> names, int states, List<double[]> samples)
      throws IOException {
    List<String> titles = new ArrayList<>(names);
    names.subList(0, states).forEach(state -> titles.add(state + "_next"));
    writeTable(titles, samples);
  }

  private void writeTable(List<String> titles, List<double[]> rows) throws IOException {
    List<String> table = new ArrayList<>(List.of(String.join(",", titles)));
    for (double[] row : rows) {
      table.add(Arrays.stream(row).mapToObj(Plants::decimal).collect(Collectors.joining(",")));
    }
    Files.write(file.resolveSibling(dataFile), table);
  }

  private void writeWithData(String kind, String noise, String region) throws IOException {
    lines.add("data run = " + kind + " \"" + dataFile + "\"");
    lines.add("noise sensor = " + noise);
    write(region + "from run with sensor ");
  }

  private void write(String clauses) throws IOException {
    lines.add("verify gain { minimize g  supply l2gain(g)  " + clauses + "}");
    Files.writeString(
        file, "// Simulated.\nsystem Plant {\n    " + String.join("\n    ", lines) + "\n}\n");
  }
}
