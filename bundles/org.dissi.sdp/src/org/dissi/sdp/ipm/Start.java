package org.dissi.sdp.ipm;

import org.dissi.blas.Vectors;
import org.dissi.sdp.schur.Layout;

/** The first point: X and Z are multiples of the identity, meant to be larger than a solution. */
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
    double x = Stepper.P("x0", 1) * Math.max(10, largestBlock) * (largestRhs > 0 ? largestRhs : 1);
    double z =
        Stepper.P("z0", 10)
            * (Vectors.maxAbs(model.costs) + Vectors.maxAbs(model.freeCosts) > 0
                ? model.costNorm()
                : 1);
    Variables start = new Variables(model);
    for (int block = 0; block < layout.count(); block++) {
      for (int i = 0; i < layout.size(block); i++) {
        start.x[layout.index(block, i, i)] = x;
        start.z[layout.index(block, i, i)] = z;
      }
    }
    return start;
  }
}
