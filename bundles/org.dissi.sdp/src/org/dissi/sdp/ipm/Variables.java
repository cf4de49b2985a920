package org.dissi.sdp.ipm;

import org.dissi.blas.Vectors;

/** A point (X, f, y, Z), or a direction in the same space. X and Z follow the problem's layout. */
final class Variables {
  final double[] x;
  final double[] free;
  final double[] y;
  final double[] z;

  Variables(Model model) {
    x = new double[model.layout.length()];
    free = new double[model.freeCosts.length];
    y = new double[model.rhs.length];
    z = new double[x.length];
  }

  void copy(Variables other) {
    System.arraycopy(other.x, 0, x, 0, x.length);
    System.arraycopy(other.free, 0, free, 0, free.length);
    System.arraycopy(other.y, 0, y, 0, y.length);
    System.arraycopy(other.z, 0, z, 0, z.length);
  }

  void move(Variables direction, Steps steps) {
    Vectors.axpy(steps.primal(), direction.x, x);
    Vectors.axpy(steps.primal(), direction.free, free);
    Vectors.axpy(steps.dual(), direction.y, y);
    Vectors.axpy(steps.dual(), direction.z, z);
  }
}
