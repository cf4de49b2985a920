package org.dissi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** What a command has of its process. Text is always UTF-8. */
final class Terminal {
  private final InputStream in;
  private final PrintStream out;
  private final PrintStream err;
  private final boolean live;
  private volatile boolean interruptible;
  private volatile boolean interrupted;

  /**
   * Wraps the standard streams.
   *
   * @param live whether a person watches {@code err}, on a device that can redraw a line
   */
  Terminal(InputStream in, OutputStream out, OutputStream err, boolean live) {
    this.in = in;
    this.out = new PrintStream(out, true, UTF_8);
    this.err = new PrintStream(err, true, UTF_8);
    this.live = live;
  }

  InputStream in() {
    return in;
  }

  PrintStream out() {
    return out;
  }

  PrintStream err() {
    return err;
  }

  boolean live() {
    return live;
  }

  void complain(String problem) {
    err.println("dissi: " + problem);
  }

  /** Promises that the command polls {@link #interrupted}, and has something to save. */
  void catchInterrupts() {
    interruptible = true;
  }

  /** Asks the command to stop, and tells whether it is worth waiting for. */
  boolean interrupt() {
    interrupted = true;
    return interruptible;
  }

  boolean interrupted() {
    return interrupted;
  }
}
