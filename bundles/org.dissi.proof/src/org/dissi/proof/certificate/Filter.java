package org.dissi.proof.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalMatrix;
import org.dissi.claim.Plant;
import org.dissi.claim.Subject;
import org.dissi.proof.Rejection;

/**
 * Constant coefficients commute with filters. If ζⱼ⁺ = Fⱼ₀·z + Σᵢ Fⱼᵢ·ζᵢ, then ηⱼ = A·ζⱼ obeys the
 * same law with A·z in place of z, and an ellipsoid bounds every mix of the pairs (z, A·z) and (ζⱼ,
 * ηⱼ). So a storage function may depend on free states ξ, of which the ζⱼ are made, and on the ηⱼ.
 * Its infimum over ξ, at ηⱼ = A·ζⱼ, is a storage function of the states alone.
 *
 * <p>Its variables are ξ, and then each ηⱼ with an entry for each row.
 *
 * @param rows states with unknown coefficients; z is their common basis
 * @param law F, with a row for each ζⱼ, and a column for z and then for each ζᵢ
 * @param next the successor of each ξ
 * @param filtered each ζⱼ, linear in the states and ξ. Lags of one signal can share their ξ.
 */
public record Filter(
    List<Integer> rows,
    RationalMatrix law,
    List<Polynomial> next,
    List<List<Polynomial>> filtered) {
  public Filter {
    rows = List.copyOf(rows);
    next = List.copyOf(next);
    filtered = filtered.stream().map(List::copyOf).toList();
    if (law.rows() != filtered.size() || law.columns() != filtered.size() + 1) {
      throw new IllegalArgumentException(
          "a filter's law needs a row for each stage, and one column more");
    }
  }

  public int variableCount() {
    return next.size() + filtered.size() * rows.size();
  }

  /** The present pair, then each filtered one. */
  List<Signals> stages(Plant plant, Subject subject, List<Polynomial> successors, int first)
      throws Rejection {
    Rejection.unless(
        plant.unknownRows().stream().filter(rows::contains).toList().equals(rows),
        "a filter must list rows with unknown coefficients, in order");
    List<Monomial> basis = plant.commonBasis(rows);
    List<Signals> stages = new ArrayList<>(List.of(Signals.of(plant, subject, rows, successors)));
    int variable = first + next.size();
    for (List<Polynomial> stage : filtered) {
      Rejection.unless(stage.size() == basis.size(), "a filter needs a signal for each monomial");
      Signals signals = new Signals(new HashMap<>(), new HashMap<>());
      for (int c = 0; c < basis.size(); c++) {
        signals.basis().put(basis.get(c), stage.get(c));
      }
      for (int row : rows) {
        signals.unknownParts().put(row, Polynomial.variable(variable++));
      }
      stages.add(signals);
    }
    return stages;
  }

  /** Of ξ, then of η. */
  List<Polynomial> successors(List<Signals> stages) {
    List<Polynomial> successors = new ArrayList<>(next);
    for (int j = 0; j < law.rows(); j++) {
      Signals later = Signals.mix(law.row(j), stages);
      rows.forEach(row -> successors.add(later.unknownParts().get(row)));
    }
    return successors;
  }

  /** Returns only if the ζⱼ are linear in the states and ξ, and obey the law. */
  void check(List<Signals> stages, List<Polynomial> successors, int states, int first)
      throws Rejection {
    for (int j = 0; j < law.rows(); j++) {
      Map<Monomial, Polynomial> later = Signals.mix(law.row(j), stages).basis();
      for (Map.Entry<Monomial, Polynomial> signal : stages.get(j + 1).basis().entrySet()) {
        for (Monomial term : signal.getValue().monomials()) {
          int variable = term.span() - 1;
          Rejection.unless(
              term.degree() == 1
                  && (variable < states || (variable >= first && variable < first + next.size())),
              "a filtered signal must be linear in the states and the filter's own");
        }
        Rejection.unless(
            signal.getValue().after(successors).equals(later.get(signal.getKey())),
            "a filtered signal does not obey its filter");
      }
    }
  }
}
