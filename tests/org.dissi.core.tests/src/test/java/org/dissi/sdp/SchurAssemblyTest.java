package org.dissi.sdp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.dissi.blas.Dense;
import org.dissi.blas.Matrix;
import org.dissi.blas.Vectors;
import org.dissi.sdp.schur.Layout;
import org.dissi.sdp.schur.Operator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares every assembly formula with the definition, on expanded dense matrices. */
class SchurAssemblyTest {
  private final Random random = new Random(3);

  @ParameterizedTest
  @CsvSource({
    "60, 30, 90, 1, 1",
    "40, 70, 30, 1, 1",
    "50, 12, 40, 5, 1",
    "50, 12, 40, 5, 3",
    "90, 4, 8, 11, 60",
    "20, 2, 3, 6, 1100",
    "7, 1, 1, 7, 9",
    "5, 3, 0, 2, 2",
    "5, 3, 4, 0, 2"
  })
  void familiesOfEveryShape(int rows, int size, int patterns, int terms, int members) {
    SdpProblem.Builder builder = new SdpProblem.Builder(rows);
    builder.addLinearBlock(3);
    builder.addFamily(Problems.family(random, rows, size, patterns, terms, members));
    compare(builder.build());
  }

  @Test
  void mixedProblems() {
    for (int seed = 0; seed < 5; seed++) {
      compare(Problems.random(seed, 25));
    }
  }

  private void compare(SdpProblem problem) {
    Operator operator = new Operator(problem);
    Layout layout = operator.layout();
    double[] x = symmetric(layout);
    double[] zInverse = symmetric(layout);
    int rows = problem.rows();
    double[][] schur = new double[rows][];
    double[][] dense = new double[rows][];
    for (int row = 0; row < rows; row++) {
      schur[row] = new double[rows - row];
      dense[row] = expanded(problem, layout, row);
    }
    operator.assemble(zInverse, zInverse, schur);
    operator.assemble(x, zInverse, schur);
    double[] applied = operator.apply(x);
    double[] y = random.doubles(rows).toArray();
    double[] adjoint = x.clone();
    operator.adjoint(y, adjoint);
    for (int row = 0; row < rows; row++) {
      assertEquals(Vectors.dot(dense[row], x), applied[row], 1e-10);
      Vectors.axpy(-y[row], dense[row], adjoint);
      double[] sandwich = product(layout, product(layout, x, dense[row]), zInverse);
      for (int other = row; other < rows; other++) {
        assertEquals(Vectors.dot(dense[other], sandwich), schur[row][other - row], 1e-9);
      }
    }
    assertEquals(0, Vectors.maxAbs(adjoint), 1e-10);
  }

  private static double[] expanded(SdpProblem problem, Layout layout, int row) {
    double[] y = new double[problem.rows()];
    y[row] = -1;
    double[] all = new double[layout.length()];
    for (int block = 0; block < layout.count(); block++) {
      double[] part = Problems.slackOf(problem.blocks().get(block), 0, y);
      System.arraycopy(part, 0, all, layout.offset(block), part.length);
    }
    return all;
  }

  private double[] symmetric(Layout layout) {
    double[] values = random.doubles(layout.length(), -1, 1).toArray();
    for (int block = 0; block < layout.count(); block++) {
      if (!layout.linear(block)) {
        layout.matrix(values, block).mirrorLower();
      }
    }
    return values;
  }

  private static double[] product(Layout layout, double[] a, double[] b) {
    double[] c = new double[a.length];
    for (int block = 0; block < layout.count(); block++) {
      if (layout.linear(block)) {
        for (int at = layout.offset(block); at < layout.offset(block + 1); at++) {
          c[at] = a[at] * b[at];
        }
      } else {
        Matrix target = layout.matrix(c, block);
        Dense.gemm(1, layout.matrix(a, block), layout.matrix(b, block), 0, target);
      }
    }
    return c;
  }
}
