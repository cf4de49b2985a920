package org.dissi.proof.witness;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.RationalMatrix;

/** All matrices whose entries lie within one error of given integers, in units of 2^−bits. */
final class FixedMatrix {
  /** A long holds the sum of 2¹⁷ products of two such digits. */
  private static final int DIGIT_BITS = 23;

  private static final int MOST_SUMMANDS = 1 << (Long.SIZE - 1 - 2 * DIGIT_BITS);

  /** Products of digits in one product of matrices: some ten seconds. */
  private static final double MOST_WORK = 2e10;

  /** Only the powers of an unstable system get longer. */
  private static final int MOST_DIGITS = 400;

  /** Up to so many columns, a product is not worth cutting into digits. */
  private static final int NARROW = 8;

  private final BigInteger[][] middle;
  private final BigInteger error;
  private final int bits;

  /** The largest sum of a row's absolute values. */
  private final BigInteger norm;

  /** The largest absolute value. */
  private final BigInteger largest;

  /** Takes over the array, which has a row and a column at least. */
  FixedMatrix(BigInteger[][] middle, BigInteger error, int bits) {
    this.middle = middle;
    this.error = error;
    this.bits = bits;
    BigInteger ofRows = BigInteger.ZERO;
    BigInteger ofEntries = BigInteger.ZERO;
    for (BigInteger[] row : middle) {
      BigInteger sum = BigInteger.ZERO;
      for (BigInteger entry : row) {
        BigInteger size = entry.abs();
        sum = sum.add(size);
        ofEntries = ofEntries.max(size);
      }
      ofRows = ofRows.max(sum);
    }
    norm = ofRows;
    largest = ofEntries;
  }

  static FixedMatrix of(RationalMatrix exact, int bits) {
    return new FixedMatrix(
        fill(exact.rows(), exact.columns(), (i, j) -> units(exact.get(i, j), bits)),
        BigInteger.ONE,
        bits);
  }

  /** Off by less than one. */
  static BigInteger units(BigFraction value, int bits) {
    return value.getNumerator().shiftLeft(bits).divide(value.getDenominator());
  }

  private interface Entries {
    BigInteger at(int row, int column);
  }

  private static BigInteger[][] fill(int rows, int columns, Entries entries) {
    BigInteger[][] filled = new BigInteger[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        filled[i][j] = entries.at(i, j);
      }
    }
    return filled;
  }

  int columns() {
    return middle[0].length;
  }

  BigInteger error() {
    return error;
  }

  BigInteger[] column(int j) {
    BigInteger[] column = new BigInteger[middle.length];
    Arrays.setAll(column, i -> middle[i][j]);
    return column;
  }

  List<List<Interval>> intervals() {
    return Arrays.stream(middle)
        .map(row -> Arrays.stream(row).map(x -> Interval.around(x, error, -bits, bits)).toList())
        .toList();
  }

  /** This plus or minus the other, by the sign. */
  FixedMatrix plus(int sign, FixedMatrix other) {
    return new FixedMatrix(
        fill(
            middle.length,
            columns(),
            (i, j) ->
                middle[i][j].add(sign < 0 ? other.middle[i][j].negate() : other.middle[i][j])),
        error.add(other.error),
        bits);
  }

  /** Bounds |M·e| for every e within these sizes, in their own unit. */
  BigInteger[] bound(BigInteger[] sizes) {
    BigInteger[] bound = new BigInteger[middle.length];
    for (int i = 0; i < bound.length; i++) {
      BigInteger sum = BigInteger.ZERO;
      for (int k = 0; k < sizes.length; k++) {
        sum = sum.add(middle[i][k].abs().add(error).multiply(sizes[k]));
      }
      bound[i] = sum.shiftRight(bits).add(BigInteger.ONE);
    }
    return bound;
  }

  /** Throws an {@link ArithmeticException} if the numbers are absurdly long. */
  FixedMatrix times(FixedMatrix other) {
    double work = (double) middle.length * columns() * other.columns() * digits() * other.digits();
    if (Math.max(digits(), other.digits()) > MOST_DIGITS
        || (long) digits() * columns() > MOST_SUMMANDS
        || work > MOST_WORK) {
      throw new ArithmeticException("a number is out of range");
    }
    // (M + E)·(N + F) − M·N = M·F + E·(N + F).
    BigInteger missed =
        norm.multiply(other.error)
            .add(
                error
                    .multiply(other.largest.add(other.error))
                    .multiply(BigInteger.valueOf(columns())));
    Entries exact = other.columns() <= NARROW ? (i, j) -> dot(i, other, j) : byDigits(other);
    // Each of the two shifts drops less than one.
    return new FixedMatrix(
        fill(middle.length, other.columns(), (i, j) -> exact.at(i, j).shiftRight(bits)),
        missed.shiftRight(bits).add(BigInteger.TWO),
        bits);
  }

  private BigInteger dot(int i, FixedMatrix other, int j) {
    BigInteger sum = BigInteger.ZERO;
    for (int k = 0; k < columns(); k++) {
      sum = sum.add(middle[i][k].multiply(other.middle[k][j]));
    }
    return sum;
  }

  /** Long multiplication of whole matrices, which is ten times as quick as that of each entry. */
  private Entries byDigits(FixedMatrix other) {
    long[][][] left = inDigits();
    long[][][] right = other.inDigits();
    long[][][] sums = new long[left.length + right.length - 1][middle.length][other.columns()];
    for (int a = 0; a < left.length; a++) {
      for (int b = 0; b < right.length; b++) {
        for (int i = 0; i < middle.length; i++) {
          addProduct(sums[a + b][i], left[a][i], right[b]);
        }
      }
    }
    return (i, j) -> {
      BigInteger whole = BigInteger.ZERO;
      for (int place = sums.length - 1; place >= 0; place--) {
        whole = whole.shiftLeft(DIGIT_BITS).add(BigInteger.valueOf(sums[place][i][j]));
      }
      return whole;
    };
  }

  private static void addProduct(long[] sum, long[] row, long[][] matrix) {
    for (int k = 0; k < row.length; k++) {
      long factor = row[k];
      long[] other = matrix[k];
      if (factor != 0) {
        for (int j = 0; j < sum.length; j++) {
          sum[j] += factor * other[j];
        }
      }
    }
  }

  private int digits() {
    return largest.bitLength() / DIGIT_BITS + 1;
  }

  /** A matrix for each place, the lowest first. Each digit has its entry's sign. */
  private long[][][] inDigits() {
    long[][][] digits = new long[digits()][middle.length][columns()];
    for (int i = 0; i < middle.length; i++) {
      for (int j = 0; j < columns(); j++) {
        BigInteger rest = middle[i][j].abs();
        for (int place = 0; rest.signum() > 0; place++, rest = rest.shiftRight(DIGIT_BITS)) {
          digits[place][i][j] =
              middle[i][j].signum() * (rest.longValue() & ((1L << DIGIT_BITS) - 1));
        }
      }
    }
    return digits;
  }
}
