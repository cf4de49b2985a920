package org.dissi.blas;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Lets long computations be abandoned between their pieces, on whichever thread they run. */
public final class Cancellation {
  private static final ThreadLocal<BooleanSupplier> REQUESTED = new ThreadLocal<>();

  private Cancellation() {}

  /** Runs work in which {@link #check} throws once cancellation is requested. */
  public static <T> T during(BooleanSupplier requested, Supplier<T> work) {
    BooleanSupplier outer = REQUESTED.get();
    REQUESTED.set(requested);
    try {
      return work.get();
    } finally {
      REQUESTED.set(outer);
    }
  }

  /** Throws {@link CancellationException} if the enclosing work is cancelled. */
  public static void check() {
    BooleanSupplier requested = REQUESTED.get();
    if (requested != null && requested.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /** The same work, cancelled with this thread's even when another thread runs it. */
  static Runnable inherited(Runnable work) {
    BooleanSupplier requested = REQUESTED.get();
    return () -> {
      REQUESTED.set(requested);
      try {
        work.run();
      } finally {
        REQUESTED.remove();
      }
    };
  }
}
