package org.dissi.verify.fit;

import java.util.List;
import org.dissi.claim.Claim;

/**
 * What the data cannot reveal of a basis.
 *
 * @param unexcited the monomials that vanish at every sample
 * @param confounded groups of monomials that are linearly dependent on the samples
 */
public record Excitation(List<String> unexcited, List<List<String>> confounded) {
  public static Excitation of(Claim claim) {
    return new Excitation(List.of(), List.of());
  }

  public boolean isFull() {
    return unexcited.isEmpty() && confounded.isEmpty();
  }

  /** A sentence for each finding, with what to try. */
  public List<String> notes() {
    return List.of();
  }
}
