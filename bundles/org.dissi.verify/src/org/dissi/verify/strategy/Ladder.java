package org.dissi.verify.strategy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.claim.Experiment;
import org.dissi.claim.Plant;
import org.dissi.claim.settings.Method;
import org.dissi.claim.settings.Settings;
import org.dissi.claim.settings.Settings.Storage;
import org.dissi.sos.Bases;
import org.dissi.verify.program.ProgramSize;
import org.dissi.verify.program.Relaxation;
import org.dissi.verify.theorem.Theorem;
import org.jspecify.annotations.Nullable;

/** The relaxations that a claim's clauses leave open, from cheap to strong. */
final class Ladder {
  /** The predicted seconds that the tool spends on rungs of its own choosing. */
  static final double BUDGET = 30;

  /**
   * A relaxation to try.
   *
   * @param richer whether it only has larger multipliers than an earlier one
   */
  record Rung(Relaxation relaxation, boolean richer) {}

  private final Claim claim;
  private final Settings settings;
  private final List<Rung> rungs = new ArrayList<>();
  private final Map<Relaxation, ProgramSize> sizes = new HashMap<>();

  Ladder(Claim claim, Settings settings) {
    this.claim = claim;
    this.settings = settings;
    Storage chosen = settings.storage();
    if (chosen != null || settings.method() != null) {
      climb(chosen == null ? Storage.QUADRATIC : chosen);
      return;
    }
    climb(Storage.QUADRATIC);
    if (!isDecidedAtTheOrigin(claim)) {
      climb(new Storage(4, false));
    }
    if (!isKnown()) {
      climb(new Storage(2, true));
    }
    if (!isDecidedAtTheOrigin(claim)) {
      climb(new Storage(6, false));
      climb(new Storage(8, false));
    }
  }

  List<Rung> rungs() {
    return rungs;
  }

  /** Whether the user has chosen the relaxation, so that its cost is theirs to bear. */
  boolean isPrescribed() {
    return settings.method() != null || settings.storage() != null;
  }

  /** The one to export: the strongest affordable one with the first storage and multipliers. */
  @Nullable Relaxation principal() {
    List<Relaxation> plain =
        rungs.stream()
            .filter(rung -> !rung.richer())
            .map(Rung::relaxation)
            .filter(r -> r.storage().equals(rungs.get(0).relaxation().storage()))
            .toList();
    if (plain.size() <= 1) {
      return plain.isEmpty() ? null : plain.get(0);
    }
    return plain.stream()
        .filter(r -> seconds(r) <= BUDGET)
        .max(
            Comparator.comparing(
                Relaxation::method, Comparator.nullsFirst(Comparator.naturalOrder())))
        .orElse(plain.get(0));
  }

  /** Throws {@link Bases.TooLarge} if the program cannot even be laid out. */
  ProgramSize size(Relaxation relaxation) {
    return sizes.computeIfAbsent(relaxation, key -> Theorem.of(key).size(claim));
  }

  /** The predicted time of one solve; infinite if the program cannot even be laid out. */
  double seconds(Relaxation relaxation) {
    try {
      return size(relaxation).seconds();
    } catch (Bases.TooLarge refusal) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /**
   * For a linear plant and a quadratic supply around the origin, the quadratic part of any storage
   * function is one too, and it serves everywhere. Higher degrees then gain nothing.
   */
  static boolean isDecidedAtTheOrigin(Claim claim) {
    return claim.plant().next().stream()
            .flatMap(row -> Stream.concat(row.basis().stream(), row.known().monomials().stream()))
            .allMatch(monomial -> monomial.degree() == 1)
        && claim.property().polynomials().stream()
            .flatMap(part -> part.monomials().stream())
            .allMatch(monomial -> monomial.degree() == 2)
        && claim.region().constraints().stream()
            .allMatch(p -> Rationals.sign(p.constantTerm()) > 0);
  }

  private boolean isKnown() {
    return claim.plant().coefficientCount() == 0;
  }

  private void climb(Storage storage) {
    List<@Nullable Method> methods = methods(storage);
    methods.forEach(
        m -> rungs.add(new Rung(new Relaxation(m, storage, settings.multiplierDegree()), false)));
    // Without a region, nothing could outweigh a larger multiplier's terms.
    if (settings.multiplierDegree() == null
        && !claim.region().constraints().isEmpty()
        && !isDecidedAtTheOrigin(claim)) {
      int degree = Math.max(2 * baseDegree(), storage.degree() * dynamicsDegree());
      for (Method method : methods) {
        if (method != Method.CUMULATIVE || !methods.contains(Method.WEIGHTED)) {
          rungs.add(new Rung(new Relaxation(method, storage, degree), true));
        }
      }
    }
  }

  private List<@Nullable Method> methods(Storage storage) {
    List<@Nullable Method> methods = new ArrayList<>();
    if (isKnown() || settings.method() != null) {
      methods.add(isKnown() ? null : settings.method());
      return methods;
    }
    boolean quadratic = storage.degree() == 2;
    Method bySample = quadratic && takesAll(Method.SEPARATE) ? Method.SEPARATE : Method.GENERAL;
    // With higher storage the sample-wise method is far tighter, so it comes first if affordable.
    Stream<Method> order =
        storage.parametrized()
            ? Stream.of(bySample)
            : quadratic
                ? Stream.of(Method.CUMULATIVE, Method.WEIGHTED, bySample)
                : Stream.of(
                    bySample, takesSome(Method.WEIGHTED) ? Method.WEIGHTED : Method.CUMULATIVE);
    order.filter(this::takesSome).forEach(methods::add);
    return methods;
  }

  /** Leaving out the other experiments only widens the set of systems. */
  private boolean takesSome(Method method) {
    return claim.experiments().stream().anyMatch(experiment -> takes(method, experiment));
  }

  private boolean takesAll(Method method) {
    return claim.experiments().stream()
        .allMatch(e -> takes(method, e) || !takes(Method.GENERAL, e));
  }

  private boolean takes(Method method, Experiment experiment) {
    return method.objectionTo(experiment.noise(), claim.plant().variableCount()) == null;
  }

  private int dynamicsDegree() {
    int degree = 1;
    for (Plant.Dynamics row : claim.plant().next()) {
      degree = Math.max(degree, row.known().degree());
      degree = row.basis().stream().mapToInt(m -> m.degree()).reduce(degree, Math::max);
    }
    return degree;
  }

  /** Half the degree of the dissipation inequality with quadratic storage. */
  private int baseDegree() {
    return claim.property().polynomials().stream()
        .mapToInt(part -> (part.degree() + 1) / 2)
        .reduce(dynamicsDegree(), Math::max);
  }
}
