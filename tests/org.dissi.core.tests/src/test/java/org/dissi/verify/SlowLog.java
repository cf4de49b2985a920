package org.dissi.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

public final class SlowLog {
  public static final String MEMBERS =
      """
      state y  input u
      next y = unknown([lags(y, 0..1), u, 1])
      data log = trajectory "log.csv"
      noise n = gaussian(0.99)
      """;

  /** The tutorial's log at a low order, where filters tighten the bound. */
  public static final String HEATER =
      """
      state y  input u
      next y = unknown([lags(y, 0..2), lags(u, 0..2), 1])
      data log = trajectory "heater.csv" { u = column("Power"), y = column("Temperature") }
      noise n = gaussian(0.99)
      """;

  private SlowLog() {}

  /** Two real poles and the gain 2, which is reached at rest. */
  public static void write(Path folder, int seed, double slow, double offset) throws IOException {
    Random random = new Random(seed);
    StringBuilder csv = new StringBuilder("u,y\n");
    double u = 0;
    double y = 0;
    double before = 0;
    for (int t = 0; t < 800; t++) {
      u = t % 40 == 0 ? 2 * random.nextInt(2) - 1 : u;
      csv.append(String.format(Locale.ROOT, "%.0f,%.6f%n", u + 40, y + offset));
      double next =
          (slow + 0.5) * y - 0.5 * slow * before + (1 - slow) * u + 0.003 * random.nextGaussian();
      before = y;
      y = next;
    }
    Files.writeString(folder.resolve("log.csv"), csv);
  }
}
