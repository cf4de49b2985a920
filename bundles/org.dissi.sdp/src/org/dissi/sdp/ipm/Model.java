package org.dissi.sdp.ipm;

import org.dissi.blas.Vectors;
import org.dissi.sdp.Entries;
import org.dissi.sdp.SdpPoint;
import org.dissi.sdp.SdpProblem;
import org.dissi.sdp.schur.Layout;
import org.dissi.sdp.schur.Operator;
import org.dissi.sdp.schur.SparseColumns;

/**
 * A problem's data, ready for arithmetic. Nothing is rescaled: Newton's method does not depend on
 * the scale of the rows, so only the start and the tests need to know it.
 */
final class Model {

  final Operator operator;
  final Layout layout;
  final Effort effort;
  final SparseColumns freeColumns;
  final double[] rhs;
  final double[] costs;
  final double[] freeCosts;

  /** The reciprocal of each row's norm, or 1 for a row that no block enters. */
  final double[] rowScales;

  /** See {@link Stretch}. */
  final double[] stretch;

  /** The sum of the block sizes. */
  final int order;

  /** The denominators of relative residuals. */
  final double rhsSize;

  final double costSize;

  Model(SdpProblem problem, Operator operator) {
    this.operator = operator;
    layout = operator.layout();
    effort = Effort.of(operator);
    freeColumns = new SparseColumns(problem.freeEntries(), problem.freeCount());
    rhs = problem.rhs();
    freeCosts = problem.freeCosts();
    costs = new double[layout.length()];
    int sizes = 0;
    for (int block = 0; block < layout.count(); block++) {
      sizes += layout.size(block);
      Entries entries = problem.blocks().get(block).costs();
      for (int e = 0; e < entries.count(); e++) {
        int upper = layout.index(block, entries.i(e), entries.j(e));
        costs[upper] += entries.value(e);
        costs[layout.index(block, entries.j(e), entries.i(e))] = costs[upper];
      }
    }
    order = sizes;
    rowScales = operator.rowNorms();
    for (int row = 0; row < rhs.length; row++) {
      rowScales[row] = rowScales[row] > 0 ? 1 / rowScales[row] : 1;
    }
    stretch = Stretch.of(operator, rowScales, order);
    rhsSize = 1 + Vectors.maxAbs(rhs);
    costSize = 1 + Math.max(Vectors.maxAbs(costs), Vectors.maxAbs(freeCosts));
  }

  /** A(X) + B f. */
  double[] rowsOf(double[] x, double[] free) {
    double[] rows = operator.apply(x);
    freeColumns.addProduct(1, free, rows);
    return rows;
  }

  /** The inner product that row vectors would have if every row had norm 1. */
  double scaledDot(double[] a, double[] b) {
    double sum = 0;
    for (int row = 0; row < a.length; row++) {
      sum += a[row] * rowScales[row] * (b[row] * rowScales[row]);
    }
    return sum;
  }

  double scaledNorm(double[] rows) {
    return Math.sqrt(scaledDot(rows, rows));
  }

  double costNorm() {
    return Math.hypot(Vectors.norm(costs), Vectors.norm(freeCosts));
  }

  SdpPoint export(Variables point) {
    return new SdpPoint(
        layout.split(point.x), point.free.clone(), point.y.clone(), layout.split(point.z));
  }
}
