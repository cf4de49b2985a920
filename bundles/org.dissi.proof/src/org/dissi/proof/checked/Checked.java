package org.dissi.proof.checked;

import java.util.Set;
import org.dissi.proof.Evidence;
import org.dissi.proof.Rejection;
import org.dissi.proof.certificate.Certificate;
import org.dissi.proof.certificate.EmptyRegion;
import org.dissi.proof.contradiction.DataContradiction;
import org.dissi.proof.witness.Witness;
import org.jspecify.annotations.Nullable;

/**
 * Evidence that has passed the exact check. Every verdict needs one, and only this bundle can make
 * it.
 */
public final class Checked<E extends Evidence> {
  /** Anyone can implement {@link Evidence}, with a check that checks nothing. */
  private static final Set<Class<?>> TRUSTED =
      Set.of(Certificate.class, Witness.class, DataContradiction.class, EmptyRegion.class);

  private final E evidence;

  private Checked(E evidence) {
    this.evidence = evidence;
  }

  public static <E extends Evidence> Checked<E> of(E evidence) throws Rejection {
    Rejection.unless(TRUSTED.contains(evidence.getClass()), "this is no known kind of evidence");
    evidence.check();
    return new Checked<>(evidence);
  }

  /** Null if the evidence does not hold, for a search that will try other numbers. */
  public static <E extends Evidence> @Nullable Checked<E> orNull(E evidence) {
    try {
      return of(evidence);
    } catch (Rejection rejection) {
      return null;
    }
  }

  public E evidence() {
    return evidence;
  }
}
