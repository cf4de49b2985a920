package org.dissi.sdp.ipm;

import org.dissi.blas.Dense;
import org.dissi.blas.Eigensystem;
import org.dissi.blas.Matrix;
import org.dissi.sdp.schur.Layout;

/**
 * Gondzio's centrality correction, for blocks. A step is cut short by the few eigenvalues of X Z
 * that stray from the rest. With Z = L L', this takes V = sym(L' X+ Z+ inverse(L')) at a trial
 * point past the boundary, and asks for the change T that brings V's eigenvalues into a band.
 */
final class Centrality {
  /** The band, in multiples of the mean eigenvalue. */
  private static final double LOW = 0.5;

  private static final double HIGH = 2;

  private final Layout layout;
  private final Cone cone;

  Centrality(Layout layout, Cone cone) {
    this.layout = layout;
    this.cone = cone;
  }

  /**
   * Replaces X+ Z+ with inverse(L') T inverse(L), the change of X that gives T, for a band around
   * mu.
   */
  void correction(double[] product, double[] zFactor, double mu) {
    cone.forBlocks(
        block -> {
          if (layout.linear(block)) {
            for (int at = layout.offset(block); at < layout.offset(block + 1); at++) {
              product[at] = pull(product[at], mu) / (zFactor[at] * zFactor[at]);
            }
          } else {
            correct(layout.matrix(product, block), layout.matrix(zFactor, block), mu);
          }
        });
  }

  private static void correct(Matrix product, Matrix l, double mu) {
    int n = l.rows();
    Matrix v = Matrix.zeros(n, n);
    Dense.gemm(1, l.transposed(), product, 0, v);
    Dense.solveLower(l, v.transposed());
    v.symmetrize();
    double[] pulls = new double[n];
    Matrix strays = strays(Eigensystem.of(v), mu, pulls);
    Dense.solveUpper(l.transposed(), strays);
    Dense.gemm(1, strays, scaledColumns(strays, pulls).transposed(), 0, product);
    product.mirrorLower();
  }

  /** The eigenvectors outside the band, as columns; their pulls are written in the same order. */
  private static Matrix strays(Eigensystem spectrum, double mu, double[] pulls) {
    int n = pulls.length;
    double[] vectors = new double[n * n];
    int count = 0;
    for (int k = 0; k < n; k++) {
      double pull = pull(spectrum.values()[k], mu);
      if (pull != 0) {
        System.arraycopy(spectrum.vectors()[k], 0, vectors, count * n, n);
        pulls[count++] = pull;
      }
    }
    return Matrix.columnMajor(vectors, n, count);
  }

  private static Matrix scaledColumns(Matrix matrix, double[] factors) {
    Matrix scaled = Matrix.zeros(matrix.rows(), matrix.columns());
    for (int j = 0; j < matrix.columns(); j++) {
      for (int i = 0; i < matrix.rows(); i++) {
        scaled.set(i, j, factors[j] * matrix.get(i, j));
      }
    }
    return scaled;
  }

  /** The way into the band. Very large values are left mostly alone, lest they dominate. */
  private static double pull(double value, double mu) {
    return value < LOW * mu
        ? LOW * mu - value
        : Math.max(-HIGH * mu, Math.min(0, HIGH * mu - value));
  }
}
