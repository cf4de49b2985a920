package org.dissi.verify.doubt;

import java.util.List;

/**
 * An edit of the specification, as plain data. All its parts apply together, and most are empty.
 *
 * @param title for a menu: "Add previous(y) to the basis"
 * @param terms to add to the unknown part of some states' successors
 * @param clauses to add to the claim, such as "incremental"
 * @param ranges to stand in place of the samples of one {@code from} clause, a clause for each
 * @param statesEarlier whether each declared state is to be read one row earlier in the claim's
 *     data: its mapping e becomes previous(e)
 */
public record Remedy(
    String title,
    List<Terms> terms,
    List<String> clauses,
    List<Range> ranges,
    boolean statesEarlier) {
  /** Monomials as the language spells them in a basis: "1", "y^2", "lags(u, 2..4)". */
  public record Terms(String state, List<String> terms) {}

  /**
   * Samples by the user's numbers, both ends included.
   *
   * @param clause which of the claim's {@code from} clauses they are part of, counted from 0
   */
  public record Range(int clause, String data, int first, int last) {}

  public Remedy {
    terms = List.copyOf(terms);
    clauses = List.copyOf(clauses);
    ranges = List.copyOf(ranges);
  }
}
