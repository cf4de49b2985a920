package org.dissi.sdp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.dissi.blas.Vectors;
import org.dissi.sdp.file.SdpaFormat;
import org.dissi.sdp.file.SdplibResult;
import org.dissi.sdp.solve.SdpSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DegenerateProblemsTest {
  /** Is the polynomial with these coefficients, constant first, a sum of squares? */
  private static SdpProblem.Builder sumOfSquares(double... coefficients) {
    SdpProblem.Builder builder = new SdpProblem.Builder(coefficients.length);
    int size = coefficients.length / 2 + 1;
    int block = builder.addBlock(size);
    for (int j = 0; j < size; j++) {
      for (int i = 0; i <= j; i++) {
        builder.entry(i + j, block, i, j, 1);
        builder.rhs(i + j, coefficients[i + j]);
      }
    }
    return builder;
  }

  /** A linear program; each row ends with its right-hand side, and the last variables are free. */
  private static SdpProblem linear(int freeCount, double[] costs, double[]... rows) {
    SdpProblem.Builder builder = new SdpProblem.Builder(rows.length);
    for (int column = 0; column < costs.length; column++) {
      boolean free = column >= costs.length - freeCount;
      int index = free ? builder.addFree() : builder.addLinearBlock(1);
      if (free) {
        builder.freeCost(index, costs[column]);
      } else {
        builder.cost(index, 0, 0, costs[column]);
      }
      for (int row = 0; row < rows.length; row++) {
        if (free) {
          builder.freeEntry(row, index, rows[row][column]);
        } else {
          builder.entry(row, index, 0, 0, rows[row][column]);
        }
      }
    }
    for (int row = 0; row < rows.length; row++) {
      builder.rhs(row, rows[row][costs.length]);
    }
    return builder.build();
  }

  private static double[] of(double... values) {
    return values;
  }

  private static void assertOptimum(double expected, SdpProblem problem) {
    SdpSolution solution = Problems.solve(problem);
    assertEquals(SdpStatus.OPTIMAL, solution.status());
    assertEquals(expected, solution.primalObjective(), 1e-6 * (1 + Math.abs(expected)));
  }

  private static void assertInfeasible(SdpProblem problem) {
    SdpSolution solution = Problems.solve(problem);
    assertEquals(SdpStatus.PRIMAL_INFEASIBLE, solution.status());
    double[] y = solution.point().y();
    assertEquals(1, Vectors.dot(problem.rhs(), y), 1e-9);
    for (SdpBlock block : problem.blocks()) {
      assertTrue(SdpSolverTest.smallestEigenvalue(block, Problems.slackOf(block, 0, y)) > -1e-7);
    }
  }

  private static void assertUnbounded(SdpProblem problem) {
    SdpSolution solution = Problems.solve(problem);
    assertEquals(SdpStatus.DUAL_INFEASIBLE, solution.status());
    assertEquals(-1, solution.primalObjective(), 1e-9);
    assertArrayEquals(new double[problem.rows()], Problems.rowsOf(problem, solution.point()), 1e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "repeated-row, optimal, -1",
    "empty-row, optimal, -3",
    "annotated, optimal, 4",
    "contradicting-rows, dual-infeasible, NaN"
  })
  void filesThatOtherSolversFailOn(String name, String status, double objective)
      throws IOException {
    SdplibResult result = SdplibResult.of(Problems.solve(SdpaFormat.read(Problems.input(name))));
    assertEquals(status, result.status());
    assertEquals(objective, result.objective().orElse(Double.NaN), 1e-6);
  }

  @Test
  void dependentRows() {
    assertOptimum(
        2, linear(0, of(1, 2, 1), of(1, 1, 0, 1), of(0, 1, 1, 1), of(3, 1, -2, 1), of(0, 0, 0, 0)));
    assertInfeasible(linear(0, of(1, 2, 1), of(1, 1, 0, 1), of(0, 1, 1, 1), of(3, 1, -2, 1.001)));
    assertInfeasible(linear(0, of(1), of(1, 1), of(0, 2)));
  }

  @Test
  void nearlyParallelRowsAreBothKept() {
    SdpProblem problem = linear(0, of(0, 1, 1), of(1e7, 1, 0, 3), of(1e7, 0, 1, 1));
    assertOptimum(2, problem);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-6, 1e6, 1e12})
  void aVariableInOtherUnitsIsNoSignOfInfeasibility(double unit) {
    assertOptimum(2, linear(0, of(unit, 1, 1), of(unit, -1, 0, 1), of(0, 1, 1, 1)));
  }

  @Test
  void freeVariables() {
    assertOptimum(-1, linear(2, of(1, 1, 0), of(0, 1, 1, 1), of(0, 1, -1, -3), of(1, 0, 1, 2)));
    assertOptimum(3, linear(1, of(1), of(2, 6)));
    assertOptimum(1, linear(3, of(2, 1, 2, 0), of(1, 1, 2, 0, 1)));
    assertUnbounded(linear(2, of(2, 1, 3), of(1, 1, 2, 1)));
    assertUnbounded(linear(1, of(1, 1), of(1, 0, 1)));
  }

  @Test
  void noRowsOrNoVariables() {
    assertOptimum(0, linear(0, of(1, 2)));
    assertOptimum(0, linear(0, of()));
    assertUnbounded(linear(0, of(1, -2)));
    assertInfeasible(linear(0, of(), of(1)));
  }

  @Test
  void infeasibleAndUnboundedProblemsComeWithRays() {
    assertInfeasible(sumOfSquares(1, 0, -3, 0, 1).build());
    assertInfeasible(linear(0, of(1, 1), of(1, 1, -1)));
    assertUnbounded(linear(0, of(-1, 0), of(1, -1, 1)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e6, 1e12})
  void theMinimumOfAPolynomialAtAnyScale(double scale) {
    SdpProblem.Builder builder = sumOfSquares(scale, 0, -3 * scale, 0, scale);
    int bound = builder.addFree();
    builder.freeEntry(0, bound, 1);
    builder.freeCost(bound, -1);
    assertOptimum(1.25 * scale, builder.build());
  }

  @Test
  void aPerfectSquareHasNoInteriorYetIsFoundAccurately() {
    SdpSolution solution =
        SdpSolver.solve(
            sumOfSquares(1, 0, -2, 0, 1).build(),
            SdpSettings.DEFAULT.withTolerance(1e-14),
            SolverMonitor.NONE);
    assertTrue(solution.dimacs().worst() < 1e-9, solution.toString());
    assertArrayEquals(of(1, 0, -1, 0, 0, 0, -1, 0, 1), solution.point().block(0), 1e-7);
  }

  @Test
  void aWeaklyInfeasibleProblemEndsEarly() {
    SdpSolution solution =
        SdpSolver.solve(
            sumOfSquares(0, 1, 0, 0, 1).build(),
            SdpSettings.DEFAULT.withTolerance(1e-10),
            SolverMonitor.NONE);
    assertNotEquals(SdpStatus.OPTIMAL, solution.status());
    assertTrue(solution.iterations() < 60, solution.toString());
  }
}
