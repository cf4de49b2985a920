package org.dissi.draft;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dissi.dsl.ClaimSource;
import org.dissi.dsl.Specification;
import org.dissi.dsl.SpecificationException;
import org.dissi.verify.Verifier;
import org.dissi.verify.progress.Progress;
import org.dissi.verify.result.Result;

/** Seeded logs of one input, u, and one output, y. */
public final class Logs {
  /** The output in row k, from the rows before it and all the inputs. */
  public interface Law {
    double at(double[] y, double[] u, int k);
  }

  /** Gain 2, at steady state. */
  public static final Law FIRST_ORDER = (y, u, k) -> 0.7 * y[k - 1] + 0.6 * u[k - 1];

  /** Gain 1/((1 − 0.81)·sin θ) = 6.33, at a resonance; its poles are 0.9·exp(±iθ), cos θ = 5/9. */
  public static final Law RESONANT = (y, u, k) -> y[k - 1] - 0.81 * y[k - 2] + u[k - 1];

  private static final int SETTLING = 60;

  private Logs() {}

  /** Rows "u,y" without a heading, under random levels in ±1 that are held for so many rows. */
  public static List<String> rows(long seed, int count, int hold, double noise, Law law) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double[] u = new double[SETTLING + count];
    double[] y = new double[u.length];
    List<String> rows = new ArrayList<>();
    for (int k = 20; k < u.length; k++) {
      u[k] = k % hold == 0 ? 2 * random.nextDouble() - 1 : u[k - 1];
      y[k] = law.at(y, u, k) + noise * random.nextGaussian();
      rows.add(String.format(Locale.ROOT, "%.6f,%.6f", u[k], y[k]));
    }
    return new ArrayList<>(rows.subList(rows.size() - count, rows.size()));
  }

  /** With a time column in front, which starts again 50 steps later at one row. */
  public static List<String> timed(List<String> rows, int jumpAt) {
    return IntStream.range(0, rows.size())
        .mapToObj(k -> (k < jumpAt ? k : k + 50) + "," + rows.get(k))
        .toList();
  }

  public static Path write(Path file, String heading, List<String> rows) throws IOException {
    return Files.writeString(file, heading + "\n" + String.join("\n", rows) + "\n");
  }

  /** The first claim of a text. */
  public static Result verify(String text, Path folder, Progress progress)
      throws SpecificationException {
    Specification specification = Specification.parse(text, folder.resolve("plant.dissi"));
    specification.requireValid();
    ClaimSource source = specification.claims().get(0);
    return Verifier.verify(source.claim(), source.settings(), progress);
  }
}
