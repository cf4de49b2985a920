package org.dissi.blas;

import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * Loads OpenBLAS on first need. Only its BLAS binding is used, which loads several times faster
 * than the one with LAPACK.
 */
public final class OpenBlas {
  private OpenBlas() {}

  /** Whether large operations run natively. The system property dissi.blas=java prevents it. */
  public static boolean available() {
    return !"java".equals(System.getProperty("dissi.blas")) && Library.LOADED;
  }

  /** Starts loading on a background thread, for callers who know that large work will come. */
  public static void preload() {
    Thread thread = new Thread(OpenBlas::available, "Dissi OpenBLAS loader");
    thread.setDaemon(true);
    thread.start();
  }

  private static final class Library {
    static final boolean LOADED = load();

    private static boolean load() {
      try {
        Loader.load(openblas_nolapack.class);
        // Workers supplies the threads.
        openblas_nolapack.blas_set_num_threads(1);
        return true;
      } catch (LinkageError | RuntimeException e) {
        System.getLogger(OpenBlas.class.getName())
            .log(
                System.Logger.Level.WARNING,
                "OpenBLAS did not load, so large problems will be slow: " + e);
        return false;
      }
    }
  }
}
