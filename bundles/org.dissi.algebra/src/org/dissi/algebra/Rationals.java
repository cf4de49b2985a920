package org.dissi.algebra;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/** Conversions between exact fractions, decimals and floating point. */
public final class Rationals {
  /** The most characters that {@link #parse} reads, and the largest power of ten. */
  public static final int MAX_DIGITS = 10_000;

  private static final BigInteger FIVE = BigInteger.valueOf(5);

  private Rationals() {}

  public static BigFraction of(long value) {
    return new BigFraction(value);
  }

  public static BigFraction of(BigDecimal value) {
    return value.scale() <= 0
        ? new BigFraction(value.toBigIntegerExact())
        : new BigFraction(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /** Reads {@code 12}, {@code -0.5}, {@code 1e-3} or {@code 1/3} exactly. */
  public static BigFraction parse(String text) {
    if (text.length() > MAX_DIGITS) {
      throw new NumberFormatException("a number has more than " + MAX_DIGITS + " characters");
    }
    int slash = text.indexOf('/');
    if (slash >= 0) {
      BigInteger denominator = new BigInteger(text.substring(slash + 1));
      if (denominator.signum() <= 0) {
        throw new NumberFormatException("the denominator of " + text + " is not positive");
      }
      return new BigFraction(new BigInteger(text.substring(0, slash)), denominator);
    }
    BigDecimal decimal = new BigDecimal(text);
    if (Math.abs((long) decimal.scale()) > MAX_DIGITS) {
      throw new NumberFormatException("the exponent of " + text + " is past " + MAX_DIGITS);
    }
    return of(decimal);
  }

  /** The exact text: a decimal where one exists, otherwise {@code p/q}. */
  public static String format(BigFraction value) {
    BigInteger denominator = value.getDenominator();
    int twos = denominator.getLowestSetBit();
    BigInteger odd = denominator.shiftRight(twos);
    int fives = (int) Math.ceil((odd.bitLength() - 1) * Math.log(2) / Math.log(5));
    if (!FIVE.pow(fives).equals(odd)) {
      return value.getNumerator() + "/" + denominator;
    }
    int scale = Math.max(twos, fives);
    BigInteger digits = value.getNumerator().shiftLeft(scale - twos);
    return text(new BigDecimal(digits.multiply(FIVE.pow(scale - fives)), scale));
  }

  /** The value to so many significant digits, rounded in the given direction. */
  public static String format(BigFraction value, int digits, RoundingMode mode) {
    return text(toDecimal(value, digits, mode));
  }

  public static BigDecimal toDecimal(BigFraction value, int digits, RoundingMode mode) {
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), new MathContext(digits, mode));
  }

  private static String text(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    return exponent >= -5 && (exponent < 9 || stripped.scale() >= 0)
        ? stripped.toPlainString()
        : stripped.toString().replace("E+", "e").replace('E', 'e');
  }

  /** A decimal of at most so many significant digits near a finite value. */
  public static BigFraction round(double value, int digits) {
    return round(value, digits, RoundingMode.HALF_EVEN);
  }

  public static BigFraction round(double value, int digits, RoundingMode mode) {
    return of(new BigDecimal(OutOfRange.check(value)).round(new MathContext(digits, mode)));
  }

  /** The first continued-fraction convergent within the tolerance. */
  public static BigFraction simplest(double value, double tolerance) {
    BigInteger[] previous = {BigInteger.ZERO, BigInteger.ONE};
    BigInteger[] current = {BigInteger.ONE, BigInteger.ZERO};
    BigFraction rest = new BigFraction(Math.abs(OutOfRange.check(value)));
    while (true) {
      BigInteger whole = rest.getNumerator().divide(rest.getDenominator());
      BigInteger[] next = {
        whole.multiply(current[0]).add(previous[0]), whole.multiply(current[1]).add(previous[1])
      };
      rest = rest.subtract(whole);
      if (sign(rest) == 0 || Math.abs(toDouble(next[0], next[1]) - Math.abs(value)) <= tolerance) {
        return new BigFraction(value < 0 ? next[0].negate() : next[0], next[1]);
      }
      previous = current;
      current = next;
      rest = rest.reciprocal();
    }
  }

  public static int sign(BigFraction value) {
    return value.getNumerator().signum();
  }

  /** Unlike {@link BigFraction#doubleValue}, right for parts beyond the range of a double. */
  public static double toDouble(BigFraction value) {
    return toDouble(value.getNumerator(), value.getDenominator());
  }

  public static double toDouble(BigInteger numerator, BigInteger denominator) {
    int top = Math.max(0, numerator.bitLength() - 500);
    int bottom = Math.max(0, denominator.bitLength() - 500);
    return Math.scalb(
        numerator.shiftRight(top).doubleValue() / denominator.shiftRight(bottom).doubleValue(),
        top - bottom);
  }

  public static double[] toDoubles(List<BigFraction> values) {
    return values.stream().mapToDouble(Rationals::toDouble).toArray();
  }

  /** The least common multiple of two positive numbers. */
  public static BigInteger lcm(BigInteger a, BigInteger b) {
    if (a.equals(b) || a.mod(b).signum() == 0) {
      return a;
    }
    return b.mod(a).signum() == 0 ? b : a.divide(a.gcd(b)).multiply(b);
  }

  /** The numerator of a value over a multiple of its denominator. */
  static BigInteger numeratorOver(BigFraction value, BigInteger denominator) {
    return value.getNumerator().multiply(denominator.divide(value.getDenominator()));
  }
}
