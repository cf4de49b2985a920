package org.dissi.verify.fit;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.claim.Claim;
import org.dissi.proof.Evidence;
import org.dissi.verify.progress.Cancelled;
import org.dissi.verify.progress.Progress;

/** Whether some system explains a claim's data under its noise bounds. */
public sealed interface Consistency {
  /**
   * Some system does.
   *
   * @param coefficients a system that has passed {@link org.dissi.proof.Membership}
   * @param centre near the analytic centre of the allowed set
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Allowed(List<BigFraction> coefficients, double[] centre) implements Consistency {}

  /**
   * None does, and the evidence has passed its check.
   *
   * @param message the cause, without the verdict: "no system explains run with ..."
   * @param repairs what would make the data consistent, for each noise that must grow
   */
  record Contradicted(
      Evidence contradiction, String message, List<String> notes, List<Repair> repairs)
      implements Consistency {}

  /** Neither could be shown. */
  record Unknown(String reason) implements Consistency {}

  /**
   * The least widening of a noise bound that the data allow, rounded up.
   *
   * @param factor on the amplitude of d
   * @param stated the c of a bound such as abs(d) ≤ c, norm(d) ≤ c·norm(x) or energy(c), or the
   *     arguments of energy(c1, c2); empty if the bound has no such form
   * @param smallest what must replace each of those numbers
   */
  record Repair(
      String noise, BigFraction factor, List<BigFraction> stated, List<BigFraction> smallest) {}

  static Consistency of(Claim claim, Progress progress) {
    try {
      return new SystemSearch(claim, progress).decide();
    } catch (Cancelled cancelled) {
      return new Unknown("cancelled while looking for a system that explains the data");
    }
  }
}
