package org.dissi.api;

import java.nio.file.Path;
import java.util.List;
import org.dissi.dsl.ClaimSource;
import org.dissi.dsl.Specification;
import org.dissi.dsl.SpecificationException;
import org.dissi.verify.Verifier;
import org.dissi.verify.progress.Progress;
import org.dissi.verify.result.Result;

/** A specification, valid or not. */
public final class DissiFile {
  private final Specification specification;

  DissiFile(Specification specification) {
    this.specification = specification;
  }

  public Path path() {
    return specification.file();
  }

  /** The errors and warnings of the file and of its data, which this reads. */
  public List<Problem> problems() {
    return specification.fullDiagnostics().stream().map(Problem::new).toList();
  }

  /** The claims in the file's order, each as {@code System.name}. */
  public List<String> claims() {
    return specification.claims().stream().map(ClaimSource::qualifiedName).toList();
  }

  /** Like {@link #verify(String, Monitor)}, without a way to cancel. */
  public Verification verify(String claim) throws InvalidSpecificationException {
    return verify(claim, Monitor.NONE);
  }

  /**
   * Decides a claim, and waits for the result.
   *
   * @param claim {@code System.name}, or {@code name} where only one claim has it
   * @throws IllegalArgumentException if that names no claim, or several
   */
  public Verification verify(String claim, Monitor monitor) throws InvalidSpecificationException {
    try {
      ClaimSource source = find(claim);
      return new Verification(
          Verifier.verify(source.claim(), source.settings(), progress(monitor)));
    } catch (SpecificationException errors) {
      throw new InvalidSpecificationException(errors);
    }
  }

  private ClaimSource find(String name) throws SpecificationException {
    specification.requireValid();
    List<ClaimSource> found =
        specification.claims().stream()
            .filter(claim -> claim.qualifiedName().equals(name) || claim.name().equals(name))
            .toList();
    if (found.size() != 1) {
      throw new IllegalArgumentException("'" + name + "' must name one of the claims " + claims());
    }
    return found.get(0);
  }

  private static Progress progress(Monitor monitor) {
    return new Progress() {
      @Override
      public boolean cancelled() {
        return monitor.cancelled();
      }

      @Override
      public void status(String activity) {
        monitor.status(activity);
      }

      @Override
      public void improved(Result best) {
        monitor.improved(new Verification(best));
      }
    };
  }
}
