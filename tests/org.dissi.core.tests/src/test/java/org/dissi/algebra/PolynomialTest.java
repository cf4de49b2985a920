package org.dissi.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class PolynomialTest {
  private final Random random = new Random(1);

  private BigFraction fraction() {
    return new BigFraction(random.nextInt(41) - 20, 1 + random.nextInt(12));
  }

  private Polynomial polynomial() {
    PolynomialSum sum = new PolynomialSum();
    for (int term = random.nextInt(6); term > 0; term--) {
      sum.add(Monomial.of(random.ints(3, 0, 3).toArray()), fraction());
    }
    return sum.build();
  }

  @Test
  void arithmeticCommutesWithEvaluation() {
    for (int trial = 0; trial < 200; trial++) {
      Polynomial p = polynomial();
      Polynomial q = polynomial();
      List<BigFraction> point = Stream.generate(this::fraction).limit(3).toList();
      BigFraction a = p.evaluate(point);
      BigFraction b = q.evaluate(point);
      assertEquals(a.subtract(b), p.minus(q).evaluate(point));
      assertEquals(a.multiply(b), p.times(q).evaluate(point));
      assertEquals(
          p.evaluate(List.of(b, point.get(1), point.get(2))),
          p.substitute(v -> v == 0 ? q : Polynomial.variable(v)).evaluate(point));
      assertEquals(p, p.plus(q).minus(q));
      assertEquals(
          p.times(q).derivative(1), p.derivative(1).times(q).plus(p.times(q.derivative(1))));
    }
  }

  @Test
  void columnsEvaluateLikeSinglePoints() {
    for (int trial = 0; trial < 100; trial++) {
      Polynomial p = trial < 3 ? Polynomial.variable(trial) : polynomial();
      List<RationalVector> columns =
          Stream.generate(
                  () ->
                      RationalVector.of(
                          random.longs(5, -999, 999).toArray(),
                          BigInteger.TEN.pow(random.nextInt(4))))
              .limit(3)
              .toList();
      List<BigFraction> expected =
          IntStream.range(0, 5)
              .mapToObj(row -> p.evaluate(columns.stream().map(c -> c.get(row)).toList()))
              .toList();
      assertEquals(RationalVector.of(expected), RationalVector.evaluate(p, columns, 5).compact());
    }
  }

  @Test
  void printsAsTheLanguageDoes() {
    Polynomial x = Polynomial.variable(0);
    Polynomial u = Polynomial.variable(1);
    Polynomial p =
        x.pow(2)
            .times(u)
            .times(Rationals.parse("1/3"))
            .minus(x.times(Rationals.parse("0.5")))
            .plus(u);
    assertEquals("-0.5*x + u + 1/3*x^2*u", p.format(List.of("x", "u")::get));
  }

  @Test
  void listsAndDividesMonomials() {
    assertEquals(19, Monomial.all(List.of(0, 1, 2), 1, 3).size());
    assertEquals(Monomial.of(1), Monomial.of(2, 1).over(Monomial.of(1, 1)));
    assertNull(Monomial.of(2).over(Monomial.of(1, 1)));
  }
}
