package org.dissi.verify.ellipsoid;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.RealMatrix;
import org.dissi.algebra.Definiteness;
import org.dissi.algebra.Echelon;
import org.dissi.algebra.RationalMatrix;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.proof.Rejection;
import org.dissi.proof.certificate.Ellipsoid;
import org.dissi.proof.certificate.Source;
import org.dissi.verify.numeric.Matrices;
import org.jspecify.annotations.Nullable;

/** Puts a slightly larger ellipsoid, in short numbers, around the set that Lemma 13 describes. */
final class EllipsoidFit {
  private static final int DIGITS = 16;

  /** By how much it is larger; the wider margins serve ill-conditioned data. */
  private static final List<String> MARGINS = List.of("1e-6", "1e-4", "1e-2");

  /**
   * Noise that ties rows together leaves a nearly singular room. It is inverted exactly up to this
   * size, beyond which that takes seconds.
   */
  private static final int MOST_INVERTED = 12;

  private EllipsoidFit() {}

  /** Null if the data do not excite these rows' basis. */
  static @Nullable Ellipsoid of(Claim claim, List<Integer> rows, List<Source> sources)
      throws Rejection {
    RationalMatrix form = Ellipsoid.dataForm(claim, rows, sources);
    int height = rows.size();
    int width = form.rows() - height;
    RationalMatrix gram = form.block(height, height, width, width);
    if (!Definiteness.isPositiveDefinite(gram)) {
      return null;
    }
    RealMatrix inverse = Matrices.inverse(Matrices.of(gram));
    RationalMatrix centre = leastSquares(form.block(0, height, height, width), gram, inverse);
    RationalMatrix centred = Ellipsoid.centred(form, centre);
    RealMatrix misfit =
        Matrices.around(Matrices.of(centred.block(0, height, height, width)), inverse);
    for (String text : MARGINS) {
      BigFraction margin = Rationals.parse(text);
      double share = Rationals.toDouble(margin);
      RealMatrix room =
          misfit
              .scalarMultiply(2 / share)
              .subtract(Matrices.of(centred.block(0, 0, height, height)));
      for (int i = 0; i < height; i++) {
        // A row without noise still needs some room, or the precision would be infinite.
        double signal = Math.abs(Rationals.toDouble(form.get(i, i)));
        room.addToEntry(i, i, share / 100 * Math.abs(room.getEntry(i, i)) + 1e-20 * signal + 1e-60);
      }
      RationalMatrix exactRoom = Matrices.roundSymmetric(room, DIGITS);
      RationalMatrix exactPrecision = height <= MOST_INVERTED ? Echelon.inverse(exactRoom) : null;
      RealMatrix precision =
          exactPrecision != null
              ? Matrices.of(exactPrecision)
              : Matrices.inverse(Matrices.of(exactRoom));
      Ellipsoid ellipsoid =
          new Ellipsoid(
              rows,
              sources,
              centre,
              gram.times(BigFraction.ONE.subtract(margin)),
              exactRoom,
              Matrices.roundSymmetric(inverse.scalarMultiply(1 + 2 * share), DIGITS),
              Matrices.roundSymmetric(precision.scalarMultiply(1 - share), DIGITS));
      if (encloses(ellipsoid, form)) {
        return ellipsoid;
      }
    }
    return null;
  }

  private static boolean encloses(Ellipsoid ellipsoid, RationalMatrix form) {
    try {
      ellipsoid.checkAgainst(form);
      return true;
    } catch (Rejection tooTight) {
      return false;
    }
  }

  /** Solves centre · gram = cross, refining with exact residuals. */
  private static RationalMatrix leastSquares(
      RationalMatrix cross, RationalMatrix gram, RealMatrix inverse) {
    RationalMatrix centre = RationalMatrix.zero(cross.rows(), cross.columns());
    for (int step = 0; step < 3; step++) {
      RealMatrix correction = Matrices.of(cross.minus(centre.times(gram))).multiply(inverse);
      centre = Matrices.round(Matrices.of(centre).add(correction), DIGITS);
    }
    return centre;
  }
}
