package org.dissi.claim;

import java.util.Objects;
import org.dissi.algebra.Echelon;
import org.dissi.algebra.RationalMatrix;

/** A bound on d in: measured successor = f(x, u) + B·d. */
public sealed interface Noise permits EachNoise, CumulativeNoise {
  String name();

  /** The bound as the user wrote it, to be shown among the assumptions. */
  String text();

  /** B, with a row for each state and independent columns. */
  RationalMatrix through();

  default int channelCount() {
    return through().columns();
  }

  /** (BᵀB)⁻¹Bᵀ, which recovers d from a residual B·d. */
  default RationalMatrix recovery() {
    RationalMatrix transposed = through().transpose();
    return Objects.requireNonNull(Echelon.solve(transposed.times(through()), transposed));
  }

  /** A matrix whose rows vanish exactly on the residuals of the form B·d. */
  default RationalMatrix noiseFreeDirections() {
    return new Echelon(through().transpose()).nullSpace().transpose();
  }
}
