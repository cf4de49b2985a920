package org.dissi.sdp.external;

import org.jspecify.annotations.Nullable;

/**
 * Another solver is not installed, or ended without an answer. The message is meant for the user.
 */
public final class ExternalSolverException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ExternalSolverException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
