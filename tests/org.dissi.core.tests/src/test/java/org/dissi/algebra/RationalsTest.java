package org.dissi.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.Random;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RationalsTest {
  @ParameterizedTest
  @ValueSource(strings = {"0", "-12", "0.1", "0.00002", "1/3", "-7/6", "1.5e-11", "2e30", "5.4061"})
  void printsWhatWasTyped(String text) {
    assertEquals(text, Rationals.format(Rationals.parse(text)));
  }

  @Test
  void textIsExact() {
    Random random = new Random(2);
    for (int trial = 0; trial < 500; trial++) {
      BigInteger denominator =
          BigInteger.valueOf(5)
              .pow(random.nextInt(90))
              .shiftLeft(random.nextInt(90))
              .multiply(BigInteger.valueOf(1 + 2L * random.nextInt(2)));
      BigFraction value = new BigFraction(BigInteger.valueOf(random.nextLong()), denominator);
      assertEquals(value, Rationals.parse(Rationals.format(value)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e999999999", "1/0", "1/-2", "one", ""})
  void refusesWhatIsNoNumberOrTooLarge(String text) {
    assertThrows(NumberFormatException.class, () -> Rationals.parse(text));
  }

  @Test
  void convertsFractionsWhosePartsOverflow() {
    BigInteger huge = BigInteger.TEN.pow(900);
    assertEquals(
        0.5, Rationals.toDouble(new BigFraction(huge.add(BigInteger.ONE), huge.shiftLeft(1))));
  }

  @Test
  void findsSmallFractions() {
    assertEquals(new BigFraction(-2, 7), Rationals.simplest(-0.2857141, 1e-5));
    assertEquals(BigFraction.ZERO, Rationals.simplest(1e-9, 1e-6));
  }
}
