package org.dissi.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts what was thrown into one line. */
final class Faults {
  private Faults() {}

  /** For a fault of the tool. The stack trace is printed only on request. */
  static String describe(Throwable fault, Terminal terminal) {
    if (Boolean.getBoolean("dissi.trace")) {
      fault.printStackTrace(terminal.err());
    }
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return "out of memory with a limit of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB; raise it, as in DISSI_JAVA_OPTS=-Xmx16g, or try a cheaper method";
      }
    }
    StackTraceElement[] trace = fault.getStackTrace();
    return "internal error: "
        + fault.toString().lines().findFirst().orElse("")
        + (trace.length == 0 ? "" : " at " + trace[0])
        + "; DISSI_JAVA_OPTS=-Ddissi.trace=true prints the details";
  }

  /** The file system's exceptions often carry the path alone. */
  static String describe(IOException problem) {
    if (problem instanceof FileSystemException named && named.getReason() == null) {
      if (named instanceof NoSuchFileException) {
        return named.getFile() + ": there is no such file";
      }
      if (named instanceof AccessDeniedException) {
        return named.getFile() + ": permission denied";
      }
      if (named instanceof FileAlreadyExistsException) {
        return named.getFile() + ": it exists, and is not a folder";
      }
    }
    return problem.getMessage() == null ? problem.toString() : problem.getMessage();
  }
}
