package org.dissi.blas;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * A column-major matrix in native memory, in double or single precision, with the steps of a
 * Cholesky factorisation and solve. It does not own the memory and checks no index.
 */
final class OffHeapMatrix {
  private final long address;
  private final int stride;
  private final boolean single;

  OffHeapMatrix(long address, int stride, boolean single) {
    this.address = address;
    this.stride = stride;
    this.single = single;
  }

  boolean single() {
    return single;
  }

  /** Writes a run of column j, from row i down. */
  void put(int i, int j, double[] values, int from, int length) {
    if (single) {
      float[] narrow = new float[length];
      for (int at = 0; at < length; at++) {
        narrow[at] = (float) values[from + at];
      }
      put(i, j, narrow, length);
    } else {
      doubles(i, j).put(values, from, length);
    }
  }

  void put(int i, int j, float[] values, int length) {
    floats(i, j).put(values, 0, length);
  }

  void get(int i, int j, double[] values, int from, int length) {
    if (single) {
      float[] narrow = new float[length];
      floats(i, j).get(narrow, 0, length);
      for (int at = 0; at < length; at++) {
        values[from + at] = narrow[at];
      }
    } else {
      doubles(i, j).get(values, from, length);
    }
  }

  /**
   * Eliminates the factored columns k to k + depth from the columns j to j + width, down to row n.
   */
  void eliminate(int k, int depth, int j, int width, int n) {
    if (single) {
      openblas_nolapack.cblas_sgemm(
          CblasColMajor,
          CblasNoTrans,
          CblasTrans,
          n - j,
          width,
          depth,
          -1,
          floats(j, k),
          stride,
          floats(j, k),
          stride,
          1,
          floats(j, j),
          stride);
    } else {
      openblas_nolapack.cblas_dgemm(
          CblasColMajor,
          CblasNoTrans,
          CblasTrans,
          n - j,
          width,
          depth,
          -1,
          doubles(j, k),
          stride,
          doubles(j, k),
          stride,
          1,
          doubles(j, j),
          stride);
    }
  }

  /** Divides the rows below the factored diagonal tile at (j, j) by that tile's transpose. */
  void divideBelow(int j, int width, int n) {
    int below = j + width;
    if (single) {
      openblas_nolapack.cblas_strsm(
          CblasColMajor,
          CblasRight,
          CblasLower,
          CblasTrans,
          CblasNonUnit,
          n - below,
          width,
          1,
          floats(j, j),
          stride,
          floats(below, j),
          stride);
    } else {
      openblas_nolapack.cblas_dtrsm(
          CblasColMajor,
          CblasRight,
          CblasLower,
          CblasTrans,
          CblasNonUnit,
          n - below,
          width,
          1,
          doubles(j, j),
          stride,
          doubles(below, j),
          stride);
    }
  }

  /** Solves with the factor of size n, or its transpose, for the count columns that follow it. */
  void substitute(int n, int count, boolean transposed) {
    int form = transposed ? CblasTrans : CblasNoTrans;
    if (count == 1 && single) {
      openblas_nolapack.cblas_strsv(
          CblasColMajor, CblasLower, form, CblasNonUnit, n, floats(0, 0), stride, floats(0, n), 1);
    } else if (count == 1) {
      openblas_nolapack.cblas_dtrsv(
          CblasColMajor,
          CblasLower,
          form,
          CblasNonUnit,
          n,
          doubles(0, 0),
          stride,
          doubles(0, n),
          1);
    } else if (single) {
      openblas_nolapack.cblas_strsm(
          CblasColMajor,
          CblasLeft,
          CblasLower,
          form,
          CblasNonUnit,
          n,
          count,
          1,
          floats(0, 0),
          stride,
          floats(0, n),
          stride);
    } else {
      openblas_nolapack.cblas_dtrsm(
          CblasColMajor,
          CblasLeft,
          CblasLower,
          form,
          CblasNonUnit,
          n,
          count,
          1,
          doubles(0, 0),
          stride,
          doubles(0, n),
          stride);
    }
  }

  private DoublePointer doubles(int i, int j) {
    return new DoublePointer(new Address(address + Double.BYTES * (i + (long) j * stride)));
  }

  private FloatPointer floats(int i, int j) {
    return new FloatPointer(new Address(address + Float.BYTES * (i + (long) j * stride)));
  }

  private static final class Address extends Pointer {
    Address(long value) {
      address = value;
    }
  }
}
