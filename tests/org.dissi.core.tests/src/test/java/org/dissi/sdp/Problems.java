package org.dissi.sdp;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dissi.sdp.file.SdpaFormat;
import org.dissi.sdp.solve.SdpSolver;

/** Problems for the tests, and plain arithmetic on them that shares no code with the solver. */
final class Problems {
  private Problems() {}

  static Path input(String name) {
    return Path.of("src/test/resources/org/dissi/sdp", name + ".dat-s");
  }

  static SdpSolution solve(SdpProblem problem) {
    return SdpSolver.solve(problem, SdpSettings.DEFAULT, SolverMonitor.NONE);
  }

  static Path export(SdpProblem problem, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      SdpaFormat.write(problem, out);
    }
    return file;
  }

  /** Minus Lovász's number of the cycle with n vertices. */
  static SdpProblem cycleTheta(int n) {
    SdpProblem.Builder builder = new SdpProblem.Builder(n + 1);
    int block = builder.addBlock(n);
    builder.rhs(n, 1);
    for (int i = 0; i < n; i++) {
      builder.entry(n, block, i, i, 1);
      builder.entry(i, block, i, (i + 1) % n, 1);
      for (int j = i; j < n; j++) {
        builder.cost(block, i, j, -1);
      }
    }
    return builder.build();
  }

  static BlockFamily family(
      Random random, int rows, int size, int patternCount, int terms, int members) {
    List<SymmetricPattern> patterns = new ArrayList<>();
    for (int c = 0; c < patternCount; c++) {
      int length = random.nextInt(c % 5 == 0 ? 3 * size : 4);
      int[] j = random.ints(length, 0, size).toArray();
      int[] i = new int[length];
      for (int e = 0; e < length; e++) {
        i[e] = random.nextInt(j[e] + 1);
      }
      patterns.add(new SymmetricPattern(i, j, random.doubles(length, -1, 1).toArray()));
    }
    int[][] rowOf = new int[terms][];
    for (int k = 0; k < terms; k++) {
      rowOf[k] = random.ints(patternCount, 0, rows).toArray();
    }
    double[][] weights = new double[members][];
    for (int member = 0; member < members; member++) {
      weights[member] = random.doubles(terms, -1, 1).toArray();
    }
    return new BlockFamily(size, patterns, rowOf, weights);
  }

  /** Blocks and families of every kind, with X = I and Z = I strictly feasible. */
  static SdpProblem random(long seed, int rows) {
    SdpProblem shape = randomShape(seed, rows).build();
    SdpProblem.Builder builder = randomShape(seed, rows);
    Random random = new Random(~seed);
    double[] y = random.doubles(rows, -1, 1).toArray();
    SdpPoint interior = SdpPoint.zero(shape);
    for (int index = 0; index < shape.blocks().size(); index++) {
      int block = index;
      SdpBlock data = shape.blocks().get(block);
      data.forEachEntry((row, i, j, value) -> builder.cost(block, i, j, y[row] * value));
      for (int i = 0; i < data.size(); i++) {
        builder.cost(block, i, i, 1);
        interior.block(block)[data.linear() ? i : i + i * data.size()] = 1;
      }
    }
    Entries free = shape.freeEntries();
    for (int e = 0; e < free.count(); e++) {
      builder.freeCost(free.i(e), y[free.row(e)] * free.value(e));
      interior.free()[free.i(e)] = random.nextGaussian();
    }
    double[] rhs = rowsOf(shape, interior);
    for (int row = 0; row < rows; row++) {
      builder.rhs(row, rhs[row]);
    }
    return builder.build();
  }

  private static SdpProblem.Builder randomShape(long seed, int rows) {
    Random random = new Random(seed);
    SdpProblem.Builder builder = new SdpProblem.Builder(rows);
    int size = 2 + (int) Math.sqrt(4.0 * rows);
    int main = builder.addBlock(size);
    int linear = builder.addLinearBlock(4);
    builder.addFamily(family(random, rows, 9, rows / 2, 1, 1));
    builder.addFamily(family(random, rows, 6, 12, 3, 1 + random.nextInt(2)));
    int many = builder.addFamily(family(random, rows, 3, 5, 4, 30));
    if (seed % 4 == 0) {
      builder.entry(0, many + 1, 0, 1, 1);
    }
    for (int e = 0; e < 4 * rows; e++) {
      builder.entry(
          e % rows, main, random.nextInt(size), random.nextInt(size), random.nextGaussian());
    }
    for (int e = 0; e < 12; e++) {
      builder.entry(random.nextInt(rows), linear, e % 4, e % 4, random.nextGaussian());
    }
    for (int count = random.nextInt(4); count > 0; count--) {
      int free = builder.addFree();
      for (int e = 0; e < 3; e++) {
        builder.freeEntry(random.nextInt(rows), free, random.nextGaussian());
      }
    }
    return builder;
  }

  /** A(X) + B f. */
  static double[] rowsOf(SdpProblem problem, SdpPoint point) {
    double[] rows = new double[problem.rows()];
    for (int block = 0; block < problem.blocks().size(); block++) {
      SdpBlock data = problem.blocks().get(block);
      double[] x = point.block(block);
      int stride = data.linear() ? 0 : data.size();
      data.forEachEntry(
          (row, i, j, value) -> rows[row] += (i == j ? 1 : 2) * value * x[i + j * stride]);
    }
    Entries free = problem.freeEntries();
    for (int e = 0; e < free.count(); e++) {
      rows[free.row(e)] += free.value(e) * point.free()[free.i(e)];
    }
    return rows;
  }

  /** One block of share C - A*(y). */
  static double[] slackOf(SdpBlock block, double share, double[] y) {
    double[] slack = new double[(int) block.length()];
    int stride = block.linear() ? 0 : block.size();
    Entries.Sink add =
        (row, i, j, value) -> {
          slack[i + j * stride] += value;
          slack[j + i * stride] = slack[i + j * stride];
        };
    for (int e = 0; e < block.costs().count(); e++) {
      add.accept(0, block.costs().i(e), block.costs().j(e), share * block.costs().value(e));
    }
    block.forEachEntry((row, i, j, value) -> add.accept(row, i, j, -y[row] * value));
    return slack;
  }
}
