package org.dissi.claim;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dissi.algebra.Echelon;
import org.dissi.algebra.RationalMatrix;
import org.dissi.algebra.Rationals;
import org.jspecify.annotations.Nullable;

/** A bound on d in: measured successor = f(x, u) + B·d. */
public sealed interface Noise permits EachNoise, CumulativeNoise, GaussianNoise {
  String name();

  /** The bound as the user wrote it, to be shown among the assumptions. */
  String text();

  /** B, with a row for each state and independent columns. */
  RationalMatrix through();

  /** What to do with one kind of noise. */
  interface Case<N extends Noise, T, X extends Exception> {
    T apply(N noise) throws X;
  }

  /** The only way to tell the kinds apart, so that code which forgets one does not compile. */
  <T, X extends Exception> T match(
      Case<EachNoise, T, X> each,
      Case<CumulativeNoise, T, X> cumulative,
      Case<GaussianNoise, T, X> gaussian)
      throws X;

  /** This noise if it bounds each sample alone, or else null. */
  default @Nullable EachNoise perSample() {
    return this.<Optional<EachNoise>, RuntimeException>match(
            Optional::of, cumulative -> Optional.empty(), gaussian -> Optional.empty())
        .orElse(null);
  }

  /** This noise if it is a confidence set, or else null. */
  default @Nullable GaussianNoise statistical() {
    return this.<Optional<GaussianNoise>, RuntimeException>match(
            each -> Optional.empty(), cumulative -> Optional.empty(), Optional::of)
        .orElse(null);
  }

  /** The only number of samples that the bound fits, or 0 if it fits any. */
  default int sampleCount() {
    return 0;
  }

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

  /** Whether each channel enters one state, and no two the same. */
  default boolean selectsStates() {
    RationalMatrix columns = through().transpose();
    return IntStream.range(0, columns.rows())
        .allMatch(
            k -> columns.row(k).stream().filter(entry -> Rationals.sign(entry) != 0).count() == 1);
  }
}
