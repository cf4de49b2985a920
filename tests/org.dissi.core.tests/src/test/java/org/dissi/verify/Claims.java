package org.dissi.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.dissi.algebra.Rationals;
import org.dissi.dsl.ClaimSource;
import org.dissi.dsl.Specification;
import org.dissi.dsl.SpecificationException;
import org.dissi.verify.progress.Progress;
import org.dissi.verify.result.Result;
import org.dissi.verify.result.Verdict;

/** Verifies claims that tests write in the language. */
public final class Claims {
  public static final Path EXAMPLES = Path.of("../../examples").toAbsolutePath().normalize();

  /** Example 1 of the paper, with its noisy trajectory. */
  public static final String SCALAR =
      """
      state x  input u
      next x = unknown([x, x^2, u])
      region box = { abs(x) <= 1, abs(u) <= 0.1 }
      data run = trajectory "example1.csv"
      noise sensor = each(d) { abs(d) <= 0.02 }
      """;

  private Claims() {}

  /** The one claim of a system with these members, whose data lie in the folder. */
  public static ClaimSource source(Path folder, String members, String clauses) {
    Specification specification =
        Specification.parse(
            "system S {\n" + members + "\nverify claim { " + clauses + " } }",
            folder.resolve("test.dissi"));
    if (!specification.isValid()) {
      throw new AssertionError(specification.diagnostics().toString());
    }
    return specification.claims().get(0);
  }

  public static Result verify(ClaimSource source, Progress progress) {
    try {
      return Verifier.verify(source.claim(), source.settings(), progress);
    } catch (SpecificationException invalid) {
      throw new AssertionError(invalid);
    }
  }

  public static Result verify(Path folder, String members, String clauses) {
    return verify(source(folder, members, clauses), Progress.NONE);
  }

  public static Result verify(String members, String clauses) {
    return verify(EXAMPLES, members, clauses);
  }

  /** The bound of a result that must be a proof. */
  public static double bound(Result result) {
    assertEquals(
        Verdict.PROVED,
        result.verdict(),
        () -> result.message() + "\n" + String.join("\n", result.log()));
    return Rationals.toDouble(result.bound());
  }
}
