package org.dissi.data.cell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Predicate;

/**
 * The shortest decimal that reads back as a binary number: the one that was typed, if any was. Java
 * 17's Double.toString sometimes gives a longer one, as for 2e23.
 */
public final class ShortestDecimal {
  // Decimals of so few digits all read as different normal numbers, so no shorter one is missed.
  private static final int DOUBLE_DIGITS = 15;
  private static final int FLOAT_DIGITS = 6;

  private ShortestDecimal() {}

  public static BigDecimal of(double value) {
    boolean normal = Math.abs(value) >= Double.MIN_NORMAL;
    BigDecimal printed = BigDecimal.valueOf(value).stripTrailingZeros();
    if (value == 0 || (normal && printed.precision() <= DOUBLE_DIGITS)) {
      return printed;
    }
    return search(value, normal ? DOUBLE_DIGITS : 1, d -> d.doubleValue() == value);
  }

  public static BigDecimal ofSingle(float value) {
    int first = Math.abs(value) >= Float.MIN_NORMAL ? FLOAT_DIGITS : 1;
    return search(value, first, d -> Float.parseFloat(d.toString()) == value);
  }

  private static BigDecimal search(double value, int first, Predicate<BigDecimal> readsBack) {
    BigDecimal exact = new BigDecimal(value);
    // Above a power of two the gaps double, so the farther neighbour may be the one that fits.
    boolean powerOfTwo = Math.abs(value) == Math.scalb(1.0, Math.getExponent(value));
    for (int digits = first; ; digits++) {
      BigDecimal near = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (readsBack.test(near)) {
        return near.stripTrailingZeros();
      }
      if (powerOfTwo) {
        BigDecimal above = exact.round(new MathContext(digits, RoundingMode.UP));
        if (readsBack.test(above)) {
          return above.stripTrailingZeros();
        }
      }
    }
  }

  /** Text without a decimal mark, which therefore reads the same under every option. */
  public static String cell(BigDecimal value) {
    return value.scale() <= 0 && value.scale() > -16
        ? value.toPlainString()
        : value.unscaledValue() + "e" + -value.scale();
  }
}
