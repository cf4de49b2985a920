package org.dissi.sos;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;

/** Set operations from which monomial bases are chosen. They may be generous: lowering prunes. */
public final class Bases {
  /** No solver at hand could take a Gram matrix of more rows. */
  public static final int MOST_MONOMIALS = 3000;

  /** A basis would pass {@link #MOST_MONOMIALS}. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge() {
      super("it needs a basis of more than " + MOST_MONOMIALS + " monomials");
    }
  }

  private Bases() {}

  /** Throws {@link TooLarge} for a basis of this size, before it is built. */
  public static void admit(double size) {
    if (size > MOST_MONOMIALS) {
      throw new TooLarge();
    }
  }

  /** The number of monomials in so many variables, up to a degree. */
  public static double count(int variables, int degree) {
    double count = degree < 0 ? 0 : 1;
    for (int k = 1; k <= degree; k++) {
      count = count * (variables + k) / k;
    }
    return count;
  }

  /** All monomials up to a degree in {@code count} variables from {@code first} on. */
  public static List<Monomial> upTo(int degree, int first, int count) {
    admit(count(count, degree));
    return Monomial.all(IntStream.range(first, first + count).boxed().toList(), 0, degree);
  }

  /** The products of so many monomials from the set. */
  public static SortedSet<Monomial> power(Collection<Monomial> monomials, int factors) {
    SortedSet<Monomial> power = withDivisors(List.of());
    for (int k = 0; k < factors; k++) {
      SortedSet<Monomial> longer = new TreeSet<>();
      for (Monomial monomial : monomials) {
        power.forEach(stem -> longer.add(stem.times(monomial)));
        admit(longer.size());
      }
      power = longer;
    }
    return power;
  }

  /** The monomials with all their divisors, 1 among them. */
  public static SortedSet<Monomial> withDivisors(Collection<Monomial> monomials) {
    SortedSet<Monomial> closed = new TreeSet<>(Set.of(Monomial.ONE));
    Deque<Monomial> open = new ArrayDeque<>(monomials);
    while (!open.isEmpty()) {
      Monomial monomial = open.pop();
      if (closed.add(monomial)) {
        admit(closed.size());
        for (int v = 0; v < monomial.span(); v++) {
          Monomial divisor = monomial.over(Monomial.variable(v));
          if (divisor != null) {
            open.push(divisor);
          }
        }
      }
    }
    return closed;
  }

  public static SortedSet<Monomial> products(
      Collection<Monomial> left, Collection<Monomial> right) {
    SortedSet<Monomial> products = new TreeSet<>();
    left.forEach(a -> right.forEach(b -> products.add(a.times(b))));
    return products;
  }

  /** The b in a divisor-closed set for which each b·factor is in it too. */
  public static List<Monomial> quotient(Set<Monomial> closed, Collection<Monomial> factors) {
    return closed.stream()
        .filter(b -> factors.stream().allMatch(factor -> closed.contains(b.times(factor))))
        .toList();
  }

  /** A divisor-closed set whose products in pairs include the polynomial's monomials. */
  public static SortedSet<Monomial> halves(Polynomial polynomial) {
    SortedSet<Monomial> halves = withDivisors(List.of());
    List<Monomial> evenFirst =
        polynomial.monomials().stream()
            .sorted((a, b) -> Boolean.compare(!isSquare(a), !isSquare(b)))
            .toList();
    for (Monomial monomial : evenFirst) {
      if (isSquare(monomial) || !isProduct(monomial, halves)) {
        halves.addAll(withDivisors(split(monomial)));
      }
    }
    return halves;
  }

  /** The monomials in the smallest box and simplex around half the Newton polytope. */
  public static List<Monomial> newtonBox(Polynomial polynomial) {
    int[] highest = new int[polynomial.span()];
    for (Monomial monomial : polynomial.monomials()) {
      for (int v = 0; v < monomial.span(); v++) {
        highest[v] = Math.max(highest[v], (monomial.exponent(v) + 1) / 2);
      }
    }
    int degree = (polynomial.degree() + 1) / 2;
    List<Monomial> box = List.of(Monomial.ONE);
    for (int v = 0; v < highest.length; v++) {
      box =
          products(box, Monomial.all(List.of(v), 0, highest[v])).stream()
              .filter(m -> m.degree() <= degree)
              .toList();
      admit(box.size());
    }
    return box;
  }

  /** Whether the monomial is a product of two from the set. */
  public static boolean isProduct(Monomial monomial, Set<Monomial> set) {
    return set.stream().map(monomial::over).anyMatch(rest -> rest != null && set.contains(rest));
  }

  private static boolean isSquare(Monomial monomial) {
    return IntStream.range(0, monomial.span()).allMatch(v -> monomial.exponent(v) % 2 == 0);
  }

  /** Two factors of nearly equal degree. */
  public static List<Monomial> split(Monomial monomial) {
    int[][] halves = new int[2][monomial.span()];
    int side = 0;
    for (int v = 0; v < monomial.span(); v++) {
      for (int k = 0; k < monomial.exponent(v); k++) {
        halves[side][v]++;
        side = 1 - side;
      }
    }
    return List.of(Monomial.of(halves[0]), Monomial.of(halves[1]));
  }
}
