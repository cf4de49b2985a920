package org.dissi.proof.witness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalMatrix;

/**
 * Follows x⁺ = A·x + B·u + c without widening at every step. A rounded run misses a true one by
 * Aᵗ·e + Σ Aᵏ·r, with e the error of its start and r that of each step. Every Aᵏ is a product of
 * some of the squares A, A², A⁴ and so on, so these few bound them all.
 */
final class AffineFlow extends Flow {
  private final RationalMatrix exact;
  private final int states;

  /** [c A B]. */
  private final FixedMatrix map;

  /** They only bound errors, so half of the bits will do. */
  private final List<FixedMatrix> squares = new ArrayList<>();

  AffineFlow(List<Polynomial> successors, int bits) {
    super(bits);
    exact = coefficients(successors);
    states = successors.size();
    map = FixedMatrix.of(exact, bits);
  }

  static boolean takes(List<Polynomial> successors) {
    return !successors.isEmpty()
        && successors.stream().allMatch(successor -> successor.degree() <= 1);
  }

  private static RationalMatrix coefficients(List<Polynomial> successors) {
    int variables =
        successors.stream().mapToInt(Polynomial::span).reduce(successors.size(), Math::max);
    List<Monomial> terms =
        IntStream.rangeClosed(0, variables)
            .mapToObj(j -> j == 0 ? Monomial.ONE : Monomial.variable(j - 1))
            .toList();
    return RationalMatrix.of(
        successors.size(), terms.size(), (i, j) -> successors.get(i).coefficient(terms.get(j)));
  }

  @Override
  public List<BigFraction> endNear(List<BigFraction> start, List<List<BigFraction>> inputs) {
    BigInteger[] state =
        start.stream().map(x -> FixedMatrix.units(x, bits)).toArray(BigInteger[]::new);
    for (List<BigFraction> input : inputs) {
      state = next(state, input).column(0);
    }
    return Arrays.stream(state)
        .map(x -> new BigFraction(x, BigInteger.ONE.shiftLeft(bits)))
        .toList();
  }

  private FixedMatrix next(BigInteger[] state, List<BigFraction> input) {
    BigInteger[][] point = new BigInteger[map.columns()][1];
    point[0][0] = BigInteger.ONE.shiftLeft(bits);
    for (int v = 0; v + 1 < point.length; v++) {
      point[v + 1][0] = v < states ? state[v] : FixedMatrix.units(input.get(v - states), bits);
    }
    return map.times(new FixedMatrix(point, BigInteger.ONE, bits));
  }

  @Override
  Course from(List<Interval> start, int steps) {
    BigInteger[] first = start.stream().map(x -> x.lowIn(-bits)).toArray(BigInteger[]::new);
    BigInteger[] ofStart = spread(i -> start.get(i).highIn(-bits).subtract(first[i]), steps);
    BigInteger[] ofUnit = spread(i -> BigInteger.ONE, steps);
    return new Course() {
      private BigInteger[] state = first;
      private BigInteger errors = BigInteger.ZERO;

      @Override
      public List<Interval> after(List<BigFraction> input) {
        FixedMatrix next = next(state, input);
        state = next.column(0);
        errors = errors.add(next.error());
        return IntStream.range(0, states)
            .mapToObj(
                i ->
                    Interval.around(
                        state[i], ofStart[i].add(errors.multiply(ofUnit[i])), -bits, bits))
            .toList();
      }
    };
  }

  /** Bounds |Aᵏ·e| for every k up to the steps, and every e within these sizes. */
  private BigInteger[] spread(IntFunction<BigInteger> sizes, int steps) {
    BigInteger[] bound = IntStream.range(0, states).mapToObj(sizes).toArray(BigInteger[]::new);
    for (int j = 0; steps >> j > 0; j++) {
      BigInteger[] image = square(j).bound(bound);
      Arrays.setAll(bound, i -> bound[i].max(image[i]));
    }
    return bound;
  }

  /** A to the power 2ʲ. */
  private FixedMatrix square(int j) {
    if (j == squares.size()) {
      squares.add(
          j == 0
              ? FixedMatrix.of(exact.block(0, 1, states, states), bits / 2)
              : square(j - 1).times(square(j - 1)));
    }
    return squares.get(j);
  }

  @Override
  List<List<Interval>> contraction(
      List<Interval> box, List<List<BigFraction>> inputs, RationalMatrix c) {
    FixedMatrix identity = FixedMatrix.of(RationalMatrix.identity(states), bits / 2);
    FixedMatrix power = identity;
    for (int j = 0; inputs.size() >> j > 0; j++) {
      FixedMatrix square = square(j);
      power = (inputs.size() >> j) % 2 == 0 ? power : power.times(square);
    }
    return identity
        .plus(1, FixedMatrix.of(c, bits / 2).times(power.plus(-1, identity)))
        .intervals();
  }
}
