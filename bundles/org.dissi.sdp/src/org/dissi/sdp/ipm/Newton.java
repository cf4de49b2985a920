package org.dissi.sdp.ipm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dissi.blas.Vectors;
import org.dissi.sdp.ipm.SchurSystem.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Solves the Newton equations at a point, for a target mu and an estimate (dX', dZ') of the result.
 *
 * <pre>
 * A(dX) + B df = primal residual,   A*(dy) + dZ = dual residual,   B'dy = free residual,
 * dX = mu inverse(Z) - X - sym((X dZ + dX' dZ') inverse(Z))
 * </pre>
 */
final class Newton {
  private final Model model;
  private final Cone cone;
  private final SchurSystem system;
  private final Variables point;
  private final Residuals residuals;
  private final double[] zInverse;
  private final double[] adjoint;
  private final double[] product;
  private final double[] change;
  int solves;

  Newton(Model model, Cone cone, SchurSystem system, Variables point, Residuals residuals) {
    this.model = model;
    this.cone = cone;
    this.system = system;
    this.point = point;
    this.residuals = residuals;
    zInverse = new double[model.layout.length()];
    adjoint = new double[zInverse.length];
    product = new double[zInverse.length];
    change = new double[zInverse.length];
  }

  /** Assembles the system at the current point, whose Z has the given Cholesky factor. */
  void linearize(double[] zFactor) {
    System.arraycopy(zFactor, 0, product, 0, product.length);
    cone.invert(product, zInverse);
    system.assemble(point.x, zInverse);
  }

  /** Writes the direction to out, as accurately as the factorisation gives it. */
  void solve(double mu, @Nullable Variables estimate, Variables out) {
    Vectors.combine(mu, zInverse, -1, point.x, out.x);
    boolean dualFeasible = residuals.dualIsRounding();
    if (!dualFeasible) {
      cone.multiply(point.x, residuals.dual, 0, product);
    }
    if (estimate != null) {
      cone.multiply(estimate.x, estimate.z, dualFeasible ? 0 : 1, product);
    }
    if (!dualFeasible || estimate != null) {
      cone.symmetricProduct(product, zInverse, change);
      Vectors.axpy(-1, change, out.x);
    }
    Vectors.combine(dualFeasible ? 0 : 1, residuals.dual, 0, residuals.dual, out.z);
    Arrays.fill(out.y, 0);
    Arrays.fill(out.free, 0);
    solves++;
    Solution solution = system.solve(defect(out), residuals.free);
    respond(solution.y());
    add(solution, out);
  }

  /**
   * Improves a direction until the first equation's defect is within the goal, or stops improving,
   * and returns the defect's norm. The other equations hold by construction.
   */
  double refine(Variables direction, double goal, int maxSolves) {
    double[] defect = defect(direction);
    double norm = Vectors.norm(defect);
    int limit = solves + maxSolves;
    while (norm > goal && solves < limit) {
      Solution correction = minimizeDefect(defect.clone(), goal, limit);
      respond(correction.y());
      Vectors.axpy(-1, model.rowsOf(change, correction.free()), defect);
      double before = norm;
      if (Vectors.norm(defect) < before) {
        add(correction, direction);
        defect = defect(direction);
        norm = Vectors.norm(defect);
      }
      if (!(norm < before / 4)) {
        break;
      }
    }
    return norm;
  }

  private double[] defect(Variables direction) {
    double[] rows = model.rowsOf(direction.x, direction.free);
    Vectors.combine(1, residuals.primal, -1, rows, rows);
    return rows;
  }

  /** The generalised conjugate residual method, preconditioned by the factorisation. */
  private Solution minimizeDefect(double[] defect, double goal, int limit) {
    double[] none = new double[model.freeCosts.length];
    Solution sum = new Solution(new double[defect.length], none.clone());
    List<Solution> searches = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    double floor = Math.max(goal / 2, 1e-7 * Vectors.norm(defect));
    while (solves < limit && Vectors.norm(defect) > floor) {
      solves++;
      Solution search = system.solve(defect, none);
      respond(search.y());
      double[] image = model.rowsOf(change, search.free());
      for (int k = 0; k < images.size(); k++) {
        double overlap =
            model.scaledDot(image, images.get(k)) / model.scaledDot(images.get(k), images.get(k));
        Vectors.axpy(-overlap, images.get(k), image);
        accumulate(-overlap, searches.get(k), search);
      }
      double length = model.scaledDot(image, defect) / model.scaledDot(image, image);
      if (!Double.isFinite(length)) {
        break;
      }
      double before = model.scaledNorm(defect);
      Vectors.axpy(-length, image, defect);
      accumulate(length, search, sum);
      searches.add(search);
      images.add(image);
      if (images.size() > 2 && model.scaledNorm(defect) > 0.98 * before) {
        break;
      }
    }
    return sum;
  }

  private static void accumulate(double factor, Solution term, Solution sum) {
    Vectors.axpy(factor, term.y(), sum.y());
    Vectors.axpy(factor, term.free(), sum.free());
  }

  /** Adds the solution that {@link #respond} was last called for. */
  private void add(Solution solution, Variables direction) {
    Vectors.axpy(1, change, direction.x);
    Vectors.axpy(1, solution.free(), direction.free);
    Vectors.axpy(1, solution.y(), direction.y);
    Vectors.axpy(-1, adjoint, direction.z);
  }

  /**
   * Sets adjoint = A*(dy), and change = sym(X A*(dy) inverse(Z)), the change of dX that dy causes.
   */
  private void respond(double[] dy) {
    model.operator.adjoint(dy, adjoint);
    cone.multiply(point.x, adjoint, 0, product);
    cone.symmetricProduct(product, zInverse, change);
  }
}
