package org.dissi.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ExactMatricesTest {
  private final Random random = new Random(3);

  private RationalMatrix matrix(int rows, int columns) {
    return RationalMatrix.of(
        rows, columns, (i, j) -> new BigFraction(random.nextInt(19) - 9, 1 + random.nextInt(7)));
  }

  /** Invertible, with rows in wildly different units. */
  private RationalMatrix congruence(int size) {
    RationalMatrix mixing = matrix(size, size);
    while (new Echelon(mixing).rank() < size) {
      mixing = matrix(size, size);
    }
    return RationalMatrix.of(
            size, size, (i, j) -> Rationals.parse(i == j ? "1e" + (random.nextInt(61) - 30) : "0"))
        .times(mixing);
  }

  /** By Sylvester's law of inertia, the one odd eigenvalue decides, however small it is. */
  @Test
  void definitenessHasNoTolerance() {
    for (int trial = 0; trial < 300; trial++) {
      int size = 1 + random.nextInt(7);
      int odd = random.nextInt(size);
      int sign = trial % 3 - 1;
      BigFraction eigenvalue = Rationals.parse(sign + "e-" + random.nextInt(40));
      RationalMatrix diagonal =
          RationalMatrix.of(
              size,
              size,
              (i, j) -> i != j ? BigFraction.ZERO : i == odd ? eigenvalue : BigFraction.ONE);
      RationalMatrix matrix = congruence(size).around(diagonal);
      assertEquals(sign >= 0, Definiteness.isPositiveSemidefinite(matrix), matrix::toString);
      assertEquals(sign > 0, Definiteness.isPositiveDefinite(matrix), matrix::toString);
    }
  }

  @Test
  void aZeroDiagonalAdmitsNothingBesideIt() {
    BigFraction tiny = Rationals.parse("1e-400");
    assertFalse(
        Definiteness.isPositiveSemidefinite(
            RationalMatrix.symmetric(2, (i, j) -> i != j ? tiny : new BigFraction(i))));
    assertTrue(Definiteness.isPositiveSemidefinite(RationalMatrix.zero(3, 3)));
  }

  @Test
  void onlySymmetricMatricesAreDefinite() {
    assertFalse(
        Definiteness.isPositiveSemidefinite(
            RationalMatrix.of(2, 2, (i, j) -> new BigFraction(i < j ? 100 : i == j ? 1 : 0))));
  }

  @Test
  void echelonFormGivesRankNullSpaceAndSolutions() {
    for (int trial = 0; trial < 100; trial++) {
      int rank = random.nextInt(4);
      RationalMatrix matrix =
          congruence(5).block(0, 0, 5, rank).times(congruence(4).block(0, 0, rank, 4));
      Echelon echelon = new Echelon(matrix);
      assertEquals(rank, echelon.rank());
      assertEquals(4 - rank, new Echelon(echelon.nullSpace()).rank());
      assertTrue(matrix.times(echelon.nullSpace()).isZero());
      RationalMatrix reachable = matrix.times(matrix(4, 2));
      assertEquals(reachable, matrix.times(Echelon.solve(matrix, reachable)));
      assertNull(Echelon.solve(matrix, RationalMatrix.identity(5)));
    }
  }

  @Test
  void dotProductsOfLongsAreExactAtTheEndsOfTheirRange() {
    Random random = new Random(3);
    long[] ends = {Long.MIN_VALUE, Long.MAX_VALUE, -1, 0, 1};
    for (int round = 0; round < 50; round++) {
      long[][] columns = new long[2][1 + random.nextInt(40)];
      for (long[] column : columns) {
        Arrays.setAll(
            column,
            i -> random.nextBoolean() ? random.nextLong() : ends[random.nextInt(ends.length)]);
      }
      BigInteger sum = BigInteger.ZERO;
      for (int i = 0; i < columns[0].length; i++) {
        sum =
            sum.add(BigInteger.valueOf(columns[0][i]).multiply(BigInteger.valueOf(columns[1][i])));
      }
      assertEquals(
          new BigFraction(sum),
          RationalVector.of(columns[0], BigInteger.ONE)
              .dot(RationalVector.of(columns[1], BigInteger.ONE)));
    }
  }

  @Test
  void definitenessIsDecidedFarBeyondFloatingPoint() {
    Random random = new Random(4);
    int size = 12;
    RationalMatrix mixing =
        RationalMatrix.of(size, size, (i, j) -> Rationals.of(random.nextInt(19) - 9));
    for (String least : List.of("1e-30", "1e-120", "0", "-1e-30", "-1e-120")) {
      RationalMatrix matrix =
          mixing.around(
              RationalMatrix.diagonal(
                  IntStream.range(0, size)
                      .mapToObj(i -> Rationals.parse(i == 5 ? least : "1"))
                      .toList()));
      assertEquals(!least.startsWith("-"), Definiteness.isPositiveSemidefinite(matrix), least);
      assertEquals(least.startsWith("1"), Definiteness.isPositiveDefinite(matrix), least);
    }
  }
}
