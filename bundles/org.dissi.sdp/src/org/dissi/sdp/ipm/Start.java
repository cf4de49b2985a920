package org.dissi.sdp.ipm;

import org.dissi.blas.Vectors;
import org.dissi.sdp.schur.Layout;

/**
 * The first point. X and Z are multiples of the identity, meant to be larger than a solution: a
 * start that is 100 times too large costs about one iteration, and one that is too small costs
 * many.
 */
final class Start {
  private Start() {}

  static Variables of(Model model) {
    Layout layout = model.layout;
    double largestRhs = 0;
    for (int row = 0; row < model.rhs.length; row++) {
      largestRhs = Math.max(largestRhs, Math.abs(model.rhs[row]) * model.rowScales[row]);
    }
    int largestBlock = 1;
    for (int block = 0; block < layout.count(); block++) {
      largestBlock = Math.max(largestBlock, layout.linear(block) ? 1 : layout.size(block));
    }
    double x = Math.max(10, largestBlock) * (largestRhs > 0 ? largestRhs : 1);
    double largestCost = Math.max(Vectors.maxAbs(model.costs), Vectors.maxAbs(model.freeCosts));
    double z = model.costNorm() > 0 ? Math.max(10 * model.costNorm(), 1e3 * largestCost) : 1;
    Variables start = new Variables(model);
    int index = 0;
    for (int block = 0; block < layout.count(); block++) {
      for (int i = 0; i < layout.size(block); i++) {
        start.x[layout.index(block, i, i)] = x * model.stretch[index];
        start.z[layout.index(block, i, i)] = z / model.stretch[index++];
      }
    }
    return start;
  }
}
