package org.dissi.verify.witness;

import java.util.List;
import org.dissi.claim.Claim;
import org.dissi.verify.fit.Consistency.Allowed;

/**
 * Unchecked hints at why a claim has no proof.
 *
 * @param spectralRadius the largest found among allowed systems, linearised at the origin
 * @param originMayMove whether some allowed system does not stay at the origin without input
 * @param notes a sentence for each finding, with what to try
 */
public record Diagnosis(double spectralRadius, boolean originMayMove, List<String> notes) {
  public static Diagnosis of(Claim claim, Allowed allowed) {
    return new Diagnosis(0, false, List.of());
  }
}
