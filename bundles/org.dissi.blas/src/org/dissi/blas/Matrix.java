package org.dissi.blas;

/** A rectangular view of an array. Parts and transposes share the array. */
public final class Matrix {
  final double[] data;
  final int offset;
  final int rows;
  final int columns;
  final int rowStep;
  final int columnStep;

  private Matrix(double[] data, int offset, int rows, int columns, int rowStep, int columnStep) {
    this.data = data;
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
    this.rowStep = rowStep;
    this.columnStep = columnStep;
  }

  /** Entry (i, j) is {@code data[offset + i + j * rows]}. */
  public static Matrix columnMajor(double[] data, int offset, int rows, int columns) {
    if (offset < 0 || rows < 0 || columns < 0 || offset + (long) rows * columns > data.length) {
      throw new IllegalArgumentException("the array does not hold " + rows + " x " + columns);
    }
    return new Matrix(data, offset, rows, columns, 1, rows);
  }

  /** Entry (i, j) is {@code data[i + j * rows]}. */
  public static Matrix columnMajor(double[] data, int rows, int columns) {
    return columnMajor(data, 0, rows, columns);
  }

  /** Entry (i, j) is {@code data[i * columns + j]}. */
  public static Matrix rowMajor(double[] data, int rows, int columns) {
    return columnMajor(data, 0, /* rows= */ columns, /* columns= */ rows).transposed();
  }

  /** A new column-major matrix. */
  public static Matrix zeros(int rows, int columns) {
    return columnMajor(new double[Math.multiplyExact(rows, columns)], rows, columns);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public double get(int i, int j) {
    return data[index(i, j)];
  }

  public void set(int i, int j, double value) {
    data[index(i, j)] = value;
  }

  public Matrix transposed() {
    return new Matrix(data, offset, columns, rows, columnStep, rowStep);
  }

  /** The part of the given height and width whose first entry is (i, j). */
  public Matrix part(int i, int j, int height, int width) {
    if ((i | j | height | width) < 0 || i + height > rows || j + width > columns) {
      throw new IndexOutOfBoundsException("the part lies outside the matrix");
    }
    return new Matrix(data, index(i, j), height, width, rowStep, columnStep);
  }

  /** Copies the lower triangle over the upper one. */
  public void mirrorLower() {
    blendTriangles(false);
  }

  /** Replaces a square matrix with the mean of itself and its transpose. */
  public void symmetrize() {
    blendTriangles(true);
  }

  /** Goes by strips of eight rows, so that both triangles are read in whole cache lines. */
  private void blendTriangles(boolean mean) {
    for (int strip = 0; strip < rows; strip += 8) {
      int end = Math.min(rows, strip + 8);
      for (int j = 0; j < end; j++) {
        for (int i = Math.max(strip, j + 1); i < end; i++) {
          double value = mean ? (get(i, j) + get(j, i)) / 2 : get(i, j);
          set(i, j, value);
          set(j, i, value);
        }
      }
    }
  }

  int index(int i, int j) {
    return offset + i * rowStep + j * columnStep;
  }

  /** Whether each column is one run of the array. If not, each row is. */
  boolean hasContiguousColumns() {
    return rowStep == 1;
  }
}
