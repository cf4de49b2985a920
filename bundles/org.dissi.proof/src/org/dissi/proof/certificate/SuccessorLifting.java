package org.dissi.proof.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dissi.algebra.Echelon;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalMatrix;
import org.dissi.claim.Claim;
import org.dissi.claim.Plant;
import org.dissi.proof.Rejection;

/**
 * Theorem 15: in the rows with unknown coefficients, the successor is known + nominal +
 * directions·w. The directions are invertible, so some w gives any successor at all; the ellipsoids
 * then confine it.
 *
 * @param nominal a polynomial in states and inputs for each such row
 */
public record SuccessorLifting(
    List<Polynomial> nominal, RationalMatrix directions, List<Ellipsoid> ellipsoids)
    implements Lifting {
  public SuccessorLifting {
    nominal = List.copyOf(nominal);
    ellipsoids = List.copyOf(ellipsoids);
  }

  @Override
  public int variableCount() {
    return directions.columns();
  }

  @Override
  public List<Polynomial> successors(Claim claim) throws Rejection {
    Plant plant = claim.plant();
    List<Integer> rows = plant.unknownRows();
    Rejection.unless(
        nominal.size() == rows.size()
            && directions.rows() == rows.size()
            && nominal.stream().allMatch(p -> p.span() <= plant.variableCount()),
        "the lifting does not fit the system");
    List<Polynomial> further =
        IntStream.range(0, variableCount())
            .mapToObj(j -> Polynomial.variable(plant.variableCount() + j))
            .toList();
    List<Polynomial> successors = new ArrayList<>(plant.knownParts());
    for (int k = 0; k < rows.size(); k++) {
      Polynomial unknown = nominal.get(k).plus(Polynomial.combination(directions.row(k), further));
      successors.set(rows.get(k), successors.get(rows.get(k)).plus(unknown));
    }
    return successors;
  }

  @Override
  public DataFacts dataFacts(Claim claim) throws Rejection {
    List<Polynomial> successors = successors(claim);
    return fact -> {
      if (!(fact instanceof Fact.OfEllipsoid which)) {
        throw new Rejection("a lifting of the successor has no facts about single samples");
      }
      return Indices.get(ellipsoids, which.ellipsoid(), "ellipsoid")
          .bound(claim.plant(), successors);
    };
  }

  @Override
  public void check(Claim claim) throws Rejection {
    Rejection.unless(Echelon.inverse(directions) != null, "the lifting is not invertible");
    for (Ellipsoid ellipsoid : ellipsoids) {
      ellipsoid.check(claim);
    }
  }
}
