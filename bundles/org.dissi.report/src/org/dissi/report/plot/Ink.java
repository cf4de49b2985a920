package org.dissi.report.plot;

/** The colours of a plot by role, with a value for light and for dark backgrounds. */
public enum Ink {
  BACKGROUND(0xffffff, 0x1b1f26),
  TEXT(0x1f2630, 0xe3e8ef),
  MUTED(0x626d7c, 0x9aa5b4),
  GRID(0xe4e8ee, 0x303743),
  /** A bound that must not be passed. */
  LIMIT(0xc62f3a, 0xff7b84),
  // After Okabe and Ito, so that colour-blind readers can tell the series apart.
  BLUE(0x0072b2, 0x5ab0f0),
  ORANGE(0xd97a00, 0xf5ad42),
  GREEN(0x009468, 0x3fcf9f),
  PURPLE(0xb3589a, 0xe394c9),
  SKY(0x3aa9d9, 0xa5dcf5),
  OLIVE(0x857a00, 0xd9cf55);

  private static final Ink[] SERIES = {BLUE, ORANGE, GREEN, PURPLE, SKY, OLIVE};

  private final int light;
  private final int dark;

  Ink(int light, int dark) {
    this.light = light;
    this.dark = dark;
  }

  public static Ink series(int index) {
    return SERIES[index % SERIES.length];
  }

  /** As 0xRRGGBB. */
  public int rgb(boolean onDark) {
    return onDark ? dark : light;
  }
}
