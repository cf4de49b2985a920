package org.dissi.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dissi.claim.Claim;

/** Small specifications for tests. */
public final class Specs {
  /** A folder with example1.csv (x, u; 21 rows) and example2.csv (x1, x2, u). */
  public static final Path EXAMPLES = Path.of("../../examples").toAbsolutePath().normalize();

  public static final Path FILE = EXAMPLES.resolve("test.dissi");

  /** The members of a known system with the state x and the input u. */
  public static final String KNOWN = "state x  input u  next x = 0.5*x + u ";

  /** The same with unknown coefficients, the data 'run' and the noise 'n'. */
  public static final String UNKNOWN =
      "state x  input u  next x = unknown([x, x^2, u])  data run = trajectory \"example1.csv\"  noise n = each(d) { abs(d) <= 0.02 } ";

  private Specs() {}

  public static Specification system(String members) {
    return Specification.parse("system S { " + members + " }", FILE);
  }

  public static Specification valid(String members) {
    Specification specification = system(members);
    assertEquals(List.of(), specification.diagnostics());
    return specification;
  }

  public static Claim claim(String members) throws SpecificationException {
    return valid(members).claims().get(0).claim();
  }

  /** Each diagnostic as its code and the text that it marks. */
  public static List<String> marks(Specification specification) {
    return specification.fullDiagnostics().stream()
        .map(
            d ->
                d.code()
                    + " at "
                    + specification.text().substring(d.offset(), d.offset() + d.length()))
        .toList();
  }

  public static String example(String name) throws IOException {
    return Files.readString(EXAMPLES.resolve(name));
  }
}
