package org.dissi.proof;

/** Why evidence does not hold. */
public final class Rejection extends Exception {
  private static final long serialVersionUID = 1;

  public Rejection(String reason) {
    super(reason);
  }

  public static void unless(boolean holds, String reason) throws Rejection {
    if (!holds) {
      throw new Rejection(reason);
    }
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
