package org.dissi.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The reduced row echelon form of an exact matrix, by fraction-free Gauss-Jordan elimination. */
public final class Echelon {
  private final BigInteger[][] rows;
  private final int columns;
  private final List<Integer> pivots = new ArrayList<>();

  public Echelon(RationalMatrix matrix) {
    columns = matrix.columns();
    rows =
        matrix.rowVectors().stream()
            .map(row -> IntStream.range(0, columns).mapToObj(row::numerator))
            .map(row -> row.toArray(BigInteger[]::new))
            .toArray(BigInteger[][]::new);
    BigInteger previous = BigInteger.ONE;
    for (int column = 0; column < columns; column++) {
      int top = pivots.size();
      int found = top;
      while (found < rows.length && rows[found][column].signum() == 0) {
        found++;
      }
      if (found < rows.length) {
        BigInteger[] pivotRow = rows[found];
        rows[found] = rows[top];
        rows[top] = pivotRow;
        eliminate(top, column, previous);
        previous = pivotRow[column];
        pivots.add(column);
      }
    }
  }

  private void eliminate(int top, int column, BigInteger previous) {
    BigInteger[] pivotRow = rows[top];
    for (int i = 0; i < rows.length; i++) {
      BigInteger[] row = rows[i];
      BigInteger factor = row[column];
      if (i != top) {
        Arrays.setAll(
            row,
            j ->
                row[j]
                    .multiply(pivotRow[column])
                    .subtract(factor.multiply(pivotRow[j]))
                    .divide(previous));
      }
    }
  }

  /** A solution X of left · X = right, with free unknowns at zero, or null if there is none. */
  public static @Nullable RationalMatrix solve(RationalMatrix left, RationalMatrix right) {
    Echelon both = new Echelon(left.beside(right));
    if (both.pivots.stream().anyMatch(column -> column >= left.columns())) {
      return null;
    }
    return RationalMatrix.of(
        left.columns(), right.columns(), (i, j) -> both.reduced(i, left.columns() + j));
  }

  /** The inverse, or null if the matrix has none. */
  public static @Nullable RationalMatrix inverse(RationalMatrix square) {
    return square.rows() == square.columns()
        ? solve(square, RationalMatrix.identity(square.rows()))
        : null;
  }

  public int rank() {
    return pivots.size();
  }

  /** The columns that are independent of those before them. */
  public List<Integer> pivots() {
    return List.copyOf(pivots);
  }

  /** The other columns. */
  public List<Integer> freeColumns() {
    return IntStream.range(0, columns).filter(j -> !pivots.contains(j)).boxed().toList();
  }

  /** A basis of the null space, as columns; its rows at {@link #freeColumns} are the identity. */
  public RationalMatrix nullSpace() {
    List<Integer> free = freeColumns();
    return RationalMatrix.of(
        columns,
        free.size(),
        (i, k) -> i == free.get(k) ? BigFraction.ONE : reduced(i, free.get(k)).negate());
  }

  /** The entry in the row whose pivot is in {@code pivotColumn}; zero if no row's is. */
  private BigFraction reduced(int pivotColumn, int column) {
    int row = pivots.indexOf(pivotColumn);
    return row < 0 ? BigFraction.ZERO : new BigFraction(rows[row][column], rows[row][pivotColumn]);
  }
}
