package org.dissi.sos;

import java.util.List;
import java.util.function.Function;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;

/** Unknown sums of squares over one basis, and how they enter a program's identity. */
public sealed interface Square {
  Cliques basis();

  /** The number of unknown sums of squares. */
  int members();

  /** What one monomial of a member, with coefficient 1, adds to the identity. */
  Polynomial contribution(int member, Monomial monomial);

  /** Σ σᵢ·factorᵢ. The solver is fastest when factors with like monomials come together. */
  record Multiples(Cliques basis, List<Polynomial> factors) implements Square {
    public Multiples(List<Monomial> basis, List<Polynomial> factors) {
      this(Cliques.of(basis), factors);
    }

    public static Multiples plain(Cliques basis) {
      return new Multiples(basis, List.of(Polynomial.ONE));
    }

    @Override
    public int members() {
      return factors.size();
    }

    @Override
    public Polynomial contribution(int member, Monomial monomial) {
      return Polynomial.of(monomial).times(factors.get(member));
    }

    /** The monomials of all factors, in order. */
    List<Monomial> support() {
      return factors.stream().flatMap(f -> f.monomials().stream()).distinct().sorted().toList();
    }
  }

  /** The image of one σ under a linear map, given on monomials. */
  record Image(Cliques basis, Function<Monomial, Polynomial> map) implements Square {
    public Image(List<Monomial> basis, Function<Monomial, Polynomial> map) {
      this(Cliques.of(basis), map);
    }

    @Override
    public int members() {
      return 1;
    }

    @Override
    public Polynomial contribution(int member, Monomial monomial) {
      return map.apply(monomial);
    }
  }
}
