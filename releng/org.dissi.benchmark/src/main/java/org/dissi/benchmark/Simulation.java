package org.dissi.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * Simulated samples of Example 2, at random points of the box, with noise of up to 2 % of the
 * state.
 */
final class Simulation {
  private Simulation() {}

  /** A system around a file of samples, with one claim, "gain". */
  static String system(String name, String dataFile) {
    return """
        system NAME {
            state x1, x2
            input u

            basis z = [x1, x2, x1^2, x2^2, x1*x2, x1^3, u]
            next x1 = unknown(z)
            next x2 = unknown(z)

            region box = { x1^2 <= 1, x2^2 <= 1, u^2 <= 1 }
            data run = samples "FILE"
            noise sensor = each(d1, d2) { norm(d1, d2) <= 0.02 * norm(x1, x2) }

            verify gain { minimize g  supply l2gain(g)  on box  from run with sensor  method cumulative }
        }

        """
        .replace("NAME", name)
        .replace("FILE", dataFile);
  }

  /** The name of the file with so many samples. */
  static String dataFile(int samples) {
    return "simulated" + samples + ".csv";
  }

  /**
   * Writes the samples, unless they are there, and a specification that reads them; returns that.
   */
  static Path write(Path folder, int samples) throws IOException {
    Path data = folder.resolve(dataFile(samples));
    if (!Files.exists(data)) {
      try (Writer out = Files.newBufferedWriter(data)) {
        simulate(samples, out);
      }
    }
    return Files.writeString(
        folder.resolve("simulated" + samples + ".dissi"), system("Plant", dataFile(samples)));
  }

  private static void simulate(int samples, Writer out) throws IOException {
    Random random = new Random(1);
    out.write("x1,x2,u,x1_next,x2_next\n");
    for (int sample = 0; sample < samples; sample++) {
      double x1 = coordinate(random);
      double x2 = coordinate(random);
      double u = coordinate(random);
      // The noise keeps clear of its bound by more than the file's rounding.
      double radius =
          Math.max(0, 0.02 * Math.hypot(x1, x2) - 1e-8) * Math.sqrt(random.nextDouble());
      double angle = 2 * Math.PI * random.nextDouble();
      double next1 = -0.5 * x1 + 0.3 * x2 * x2 + 0.2 * x1 * x2 + radius * Math.cos(angle);
      double next2 = 0.4 * x2 + 0.1 * x2 * x2 - 0.2 * x1 * x1 * x1 + u + radius * Math.sin(angle);
      out.write(
          String.join(",", decimal(x1), decimal(x2), decimal(u), decimal(next1), decimal(next2))
              + "\n");
    }
  }

  private static double coordinate(Random random) {
    return 2 * random.nextDouble() - 1;
  }

  private static String decimal(double value) {
    return new BigDecimal(value).setScale(9, RoundingMode.HALF_EVEN).toPlainString();
  }
}
