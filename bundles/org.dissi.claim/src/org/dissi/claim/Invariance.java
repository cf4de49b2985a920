package org.dissi.claim;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dissi.algebra.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * Every run from the start stays in the claim's region for ever, as long as its inputs meet the
 * constraints that are on inputs alone; and along those runs a supply's claim holds.
 *
 * @param statement of the staying alone, such as "every run from rest stays in box"
 * @param start in the states; null for rest. A controller's state or a lag that the user's region
 *     does not name starts at zero, by the constraint −x² ≥ 0.
 * @param along {@link #NO_SUPPLY}, a {@link Dissipativity} or an {@link Incremental}
 */
public record Invariance(String statement, @Nullable Region start, Property along)
    implements Property {
  /** It holds for any system, with no storage. */
  public static final Property NO_SUPPLY = new Dissipativity(Supply.NONE);

  public Invariance {
    Require.that(
        along.match(plain -> true, incremental -> true, nested -> false),
        "one invariance cannot hold another");
  }

  @Override
  public <T, X extends Exception> T match(
      Case<Dissipativity, T, X> dissipativity,
      Case<Incremental, T, X> incremental,
      Case<Invariance, T, X> invariance)
      throws X {
    return invariance.apply(this);
  }

  public boolean hasSupply() {
    return !along.equals(NO_SUPPLY);
  }

  @Override
  public @Nullable Objective objective() {
    return along.objective();
  }

  @Override
  public Subject subject(Subject loop) {
    Require.within(
        start == null ? List.of() : start.constraints(), loop.variableCount(), "the start");
    return along.subject(loop);
  }

  @Override
  public Subject runs(Subject loop) {
    return along.runs(loop);
  }

  public boolean mayStartAtRest() {
    return start == null || start.containsOrigin();
  }

  /** Whether a constraint is on inputs alone, and so is assumed. */
  public static boolean isAssumed(Polynomial constraint, int states) {
    return IntStream.range(0, states).noneMatch(constraint::uses);
  }

  /**
   * What a function V of the states must meet, for the set V ≤ 1 to hold all runs and lie in the
   * region: V ≤ 1 at the start; V(f) ≤ 1 in the region and the set; and for each constraint that is
   * not assumed, V ≥ 1 + margin wherever it is ≤ 0.
   *
   * @param level V, for the facts; the obligations take it again as their function
   * @param outside −1 − margin
   */
  public List<Obligation> staying(
      Subject loop, List<Polynomial> successors, Polynomial level, Supply outside) {
    Supply one = new Supply("", Polynomial.ONE, null);
    List<Obligation> obligations = new ArrayList<>();
    obligations.add(
        start == null
            ? new Obligation(
                one, v -> Polynomial.constant(v.constantTerm().negate()), Region.EVERYWHERE)
            : new Obligation(one, Polynomial::negate, start));
    obligations.add(
        new Obligation(
            one,
            v -> v.after(successors).negate(),
            loop.region().and(List.of(Polynomial.ONE.minus(level)))));
    Region assumed =
        new Region(
            "",
            loop.region().constraints().stream()
                .filter(g -> isAssumed(g, loop.stateCount()))
                .toList());
    for (Polynomial constraint : loop.region().constraints()) {
      if (!isAssumed(constraint, loop.stateCount())) {
        obligations.add(new Obligation(outside, v -> v, assumed.and(List.of(constraint.negate()))));
      }
    }
    return obligations;
  }
}
