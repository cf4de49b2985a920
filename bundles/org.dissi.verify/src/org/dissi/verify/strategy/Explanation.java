package org.dissi.verify.strategy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.claim.settings.Method;
import org.dissi.proof.witness.Run;
import org.dissi.verify.fit.Consistency.Allowed;
import org.dissi.verify.fit.Excitation;
import org.dissi.verify.program.Relaxation;
import org.dissi.verify.relax.Attempt;
import org.dissi.verify.theorem.Theorem;
import org.dissi.verify.witness.Diagnosis;
import org.dissi.verify.witness.WitnessSearch;

/** Says why a claim is not settled, and what to try. */
final class Explanation {
  static final String STOPPED = "stopped before a proof or a witness was found";
  static final String STOPPED_EARLY =
      "The search was stopped early; a better bound may be provable.";
  static final String MORE_TIME = "Allow more time, or name a cheaper method.";
  static final String UNEXCITED = "the data do not excite the basis";
  static final String NO_METHOD = "no method takes this noise together with this storage function";

  /** The likeliest cause in a few words, and sentences on all causes. */
  record Reasons(String headline, List<String> notes) {}

  private final Claim claim;
  private final Findings findings;

  Explanation(Claim claim, Findings findings) {
    this.claim = claim;
    this.findings = findings;
  }

  Reasons ofFailure(Allowed allowed, boolean cancelled) {
    if (cancelled) {
      return new Reasons(STOPPED, List.of(MORE_TIME));
    }
    List<Reasons> all = new ArrayList<>(causesInThePlant(allowed));
    Optional<Attempt.Infeasible> infeasible = last(Attempt.Infeasible.class);
    if (last(Attempt.Overflow.class).isPresent()) {
      all.add(
          new Reasons(
              "numerical trouble: the numbers pass the range of floating point",
              List.of("Try units in which the signals and the coefficients are nearer 1.")));
    }
    if (last(Attempt.Inexact.class).isPresent()) {
      all.add(
          new Reasons(
              "numerical trouble: a solution in floating point could not be made exact",
              List.of(
                  "The claim is probably on, or just past, the edge of what is true. Try leaving it"
                      + " some margin, or minimize a parameter to see how much there is. If the"
                      + " operating point is far from the origin, subtract it in the data mapping.")));
    }
    infeasible.ifPresent(attempt -> all.add(tooWeak(attempt)));
    boolean solvedAny = infeasible.isPresent() || last(Attempt.Inexact.class).isPresent();
    failures(Attempt.TooLarge.class)
        .findFirst()
        .ifPresent(attempt -> all.add(tooLarge(attempt, solvedAny)));
    if (all.isEmpty()) {
      all.add(
          findings.failures().isEmpty()
              ? new Reasons(
                  NO_METHOD, List.of("Leave out 'parametrized', or bound each sample's noise."))
              : new Reasons(
                  UNEXCITED + " well enough",
                  List.of(
                      "Record data that vary more, or shorten the basis; inspect shows which monomials are weak.")));
    }
    return new Reasons(
        all.get(0).headline(), all.stream().flatMap(r -> r.notes().stream()).toList());
  }

  /**
   * Whether a stable system breaks the claim by a steady state that no input drives, which a
   * constant term has moved from the origin.
   */
  boolean blamesAConstant(Allowed allowed) {
    WitnessSearch.Found found = findings.witness();
    if (found == null
        || claim.isIncremental()
        || !(found.witness().run() instanceof Run.Cycle)
        || claim.subject().supply().polynomials().stream().anyMatch(part -> part.degree() > 2)) {
      return false;
    }
    boolean undriven =
        found.everyValue()
            || found.witness().run().inputs().stream()
                .flatMap(List::stream)
                .allMatch(input -> Rationals.sign(input) == 0);
    boolean moved =
        claim.plant().successors(found.witness().coefficients()).stream()
            .anyMatch(successor -> Rationals.sign(successor.constantTerm()) != 0);
    return undriven && moved && Diagnosis.of(claim, allowed).spectralRadius() < 1;
  }

  List<String> ofRefutation(Allowed allowed, boolean offset) {
    return claim.plant().coefficientCount() == 0 && !offset
        ? List.of()
        : causesInThePlant(allowed).stream().flatMap(reasons -> reasons.notes().stream()).toList();
  }

  /** For a proved bound that is not known to be the best. */
  List<String> ofWideBracket(boolean cancelled) {
    if (findings.isSettled()) {
      return List.of();
    }
    if (cancelled) {
      return List.of(STOPPED_EARLY);
    }
    return failures(Attempt.TooLarge.class)
        .limit(1)
        .map(
            a ->
                "A better bound may be provable, but "
                    + a.relaxation()
                    + " was passed over: "
                    + a.reason()
                    + ".")
        .toList();
  }

  private List<Reasons> causesInThePlant(Allowed allowed) {
    List<Reasons> causes = new ArrayList<>();
    Excitation excitation = Excitation.of(claim);
    if (!excitation.isFull()) {
      List<String> weak = new ArrayList<>(excitation.unexcited());
      excitation.confounded().forEach(weak::addAll);
      String names = String.join(", ", weak.stream().distinct().toList());
      causes.add(new Reasons("the data do not excite the monomials " + names, excitation.notes()));
    }
    Diagnosis diagnosis = Diagnosis.of(claim, allowed);
    String system = claim.plant().coefficientCount() == 0 ? "the system" : "an allowed system";
    if (diagnosis.originMayMove()) {
      causes.add(
          new Reasons("the origin need not be an equilibrium of " + system, diagnosis.notes()));
    } else if (diagnosis.spectralRadius() >= 1) {
      causes.add(new Reasons(system + " is not stable at the origin", diagnosis.notes()));
    }
    return causes;
  }

  private <T extends Attempt> Stream<T> failures(Class<T> kind) {
    return findings.failures().stream().filter(kind::isInstance).map(kind::cast);
  }

  private <T extends Attempt> Optional<T> last(Class<T> kind) {
    return failures(kind).reduce((earlier, later) -> later);
  }

  private Reasons tooWeak(Attempt.Infeasible attempt) {
    Relaxation relaxation = attempt.relaxation();
    boolean bounded = !claim.region().constraints().isEmpty();
    List<Method> tried =
        failures(Attempt.Infeasible.class).map(a -> a.relaxation().method()).distinct().toList();
    List<String> advice = new ArrayList<>();
    if (attempt.unmatched() != null && bounded && relaxation.multiplierDegree() != null) {
      advice.add("multipliers degree " + (relaxation.multiplierDegree() + 2));
    }
    if (tried.size() == 1) {
      advice.addAll(Theorem.of(relaxation).stronger(claim));
    }
    boolean linear = Ladder.isDecidedAtTheOrigin(claim);
    if (relaxation.storage().degree() <= 4 && !linear) {
      advice.add(
          "storage degree " + (relaxation.storage().degree() + 2) + " with no method clause");
    }
    advice.add(
        linear
            ? "a weaker supply"
            : bounded
                ? "a smaller region"
                : "a bounded region, since nonlinear terms win far from the origin");
    if (claim.plant().coefficientCount() > 0) {
      advice.add("more data or a tighter noise bound");
    }
    String what =
        tried.size() == 1
            ? "with " + new Relaxation(relaxation.method(), relaxation.storage(), null)
            : "by any method up to storage degree " + relaxation.storage().degree();
    return new Reasons(
        "no proof " + what + ": the degree is too low, or the claim is false",
        List.of("This does not show the claim false. Try " + String.join("; or ", advice) + "."));
  }

  private Reasons tooLarge(Attempt.TooLarge attempt, boolean solvedOthers) {
    String headline = attempt.relaxation() + " is too large: " + attempt.reason();
    if (solvedOthers) {
      return new Reasons(headline, List.of("Not tried: " + headline + "."));
    }

    return new Reasons(
        headline,
        List.of(
            Theorem.of(attempt.relaxation()).cheaper()
                + ". If it is only a matter of time, ask for "
                + attempt.relaxation().clauses(claim)
                + " in the claim; if of memory, export it and solve it elsewhere."));
  }
}
