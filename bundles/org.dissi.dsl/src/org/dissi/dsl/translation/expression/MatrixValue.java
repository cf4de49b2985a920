package org.dissi.dsl.translation.expression;

import java.util.List;
import java.util.stream.IntStream;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalMatrix;
import org.dissi.dsl.dissi.Expression;
import org.dissi.dsl.problem.Code;

/**
 * A matrix as it was written, before its place gives a scalar a shape.
 *
 * @param rows one entry alone for a scalar
 */
public record MatrixValue(Expression source, boolean scalar, List<List<Polynomial>> rows) {
  public int height() {
    return rows.size();
  }

  public int width() {
    return rows.get(0).size();
  }

  public Polynomial first() {
    return rows.get(0).get(0);
  }

  /** The rows in this shape: a scalar is that multiple of the identity, and 0 fits any shape. */
  public List<List<Polynomial>> shaped(int height, int width, String name, String why)
      throws Invalid {
    if (scalar && (height == width || first().isZero())) {
      return IntStream.range(0, height)
          .mapToObj(
              i ->
                  IntStream.range(0, width)
                      .mapToObj(j -> i == j ? first() : Polynomial.ZERO)
                      .toList())
          .toList();
    }
    if (scalar || height() != height || width() != width) {
      String found =
          scalar
              ? "a number other than 0 stands for a square matrix"
              : "it is " + height() + "×" + width();
      throw new Invalid(
          source,
          Code.DIMENSION,
          "%s must be %s×%s (%s), but %s.".formatted(name, height, width, why, found));
    }
    return rows;
  }

  /** The same, for a matrix of constants. */
  public RationalMatrix constants(int height, int width, String name, String why) throws Invalid {
    List<List<Polynomial>> shaped = shaped(height, width, name, why);
    return RationalMatrix.of(height, width, (i, j) -> shaped.get(i).get(j).constantTerm());
  }
}
