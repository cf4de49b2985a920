package org.dissi.proof.file;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalMatrix;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Claim;
import org.dissi.claim.CumulativeNoise;
import org.dissi.claim.EachNoise;
import org.dissi.claim.Experiment;
import org.dissi.claim.GaussianNoise;
import org.dissi.claim.Noise;
import org.dissi.claim.Objective;
import org.dissi.claim.Plant;
import org.dissi.claim.Subject;
import org.dissi.proof.Evidence;
import org.dissi.proof.certificate.Certificate;
import org.dissi.proof.certificate.EmptyRegion;
import org.dissi.proof.witness.Run;
import org.dissi.proof.witness.Witness;
import org.jspecify.annotations.Nullable;

/** Says what a piece of evidence shows, from its polynomials and not from its free text. */
public final class Statement {
  private static final int LARGEST_MATRIX = 64;

  private final Claim claim;
  private final Plant plant;
  private final Subject subject;
  private final List<String> lines = new ArrayList<>();

  private Statement(Claim claim) {
    this.claim = claim;
    plant = claim.plant();
    subject = claim.subject();
  }

  /** The assumptions, then the conclusion, which is true if the evidence has passed its check. */
  public static List<String> of(Evidence evidence) {
    Statement statement = new Statement(evidence.claim());
    statement.describe(evidence);
    return List.copyOf(statement.lines);
  }

  private void describe(Evidence evidence) {
    lines.add(
        "states: "
            + IntStream.range(0, plant.stateCount())
                .mapToObj(plant::variableName)
                .collect(Collectors.joining(", "))
            + (plant.inputs().isEmpty() ? "" : "; inputs: " + String.join(", ", plant.inputs())));
    if (evidence instanceof EmptyRegion) {
      addRegion();
      lines.add("shown: no point lies in this region");
      return;
    }
    for (int state = 0; state < plant.declaredCount(); state++) {
      lines.add("next " + plant.variableName(state) + " = " + successor(plant.next().get(state)));
    }
    claim.experiments().forEach(this::addExperiment);
    if (evidence instanceof Certificate certificate) {
      addRegion();
      addSupply(certificate.value());
      lines.add(
          "shown: "
              + (plant.coefficientCount() == 0
                  ? "the system"
                  : "every system that explains the data")
              + claim
                  .property()
                  .match(
                      plain ->
                          " is dissipative on the region for this supply"
                              + (subject.rests(certificate.value())
                                  ? ", with no storage at the origin"
                                  : ""),
                      incremental ->
                          " is incrementally dissipative on the region for this supply, with no storage where two runs agree"));
    } else if (evidence instanceof Witness witness) {
      addRegion();
      addWitness(witness);
    } else {
      lines.add("shown: no system of this form explains the data");
    }
  }

  private String successor(Plant.Dynamics row) {
    StringJoiner sum = new StringJoiner(" + ").setEmptyValue("0");
    if (!row.basis().isEmpty()) {
      sum.add(
          "unknown(" + row.basis().stream().map(m -> m.format(plant::variableName)).toList() + ")");
    }
    if (!row.known().isZero()) {
      sum.add(format(row.known()));
    }
    return sum.toString().replace(" + -", " - ");
  }

  private void addExperiment(Experiment experiment) {
    Noise noise = experiment.noise();
    int size = experiment.samples().size();
    String bound = noise.match(this::bound, Statement::bound, Statement::bound);
    boolean direct =
        noise
            .through()
            .equals(
                RationalMatrix.identity(plant.stateCount())
                    .block(0, 0, plant.stateCount(), plant.declaredCount()));
    lines.add(
        "data: "
            + size
            + (size == 1 ? " sample; " : " samples; ")
            + bound
            + (direct ? "" : ", and enters through " + format(noise.through())));
  }

  private String bound(EachNoise each) {
    List<String> names =
        new ArrayList<>(
            IntStream.range(0, plant.variableCount()).mapToObj(plant::variableName).toList());
    // A channel must not be able to pose as another variable.
    each.channels().forEach(channel -> names.add(unused(channel, names)));
    return "each noise ("
        + String.join(", ", names.subList(plant.variableCount(), names.size()))
        + ") has "
        + inequalities(each.constraints(), names::get, "no bound");
  }

  private static String bound(CumulativeNoise total) {
    RationalMatrix budget = total.budget();
    return budget != null
        ? "the noise has D·Dᵀ ⪯ " + format(budget)
        : "the noise has D·Δ1·Dᵀ + D·Δ2 + Δ2ᵀ·Dᵀ + Δ3 ⪯ 0, with the file's Δ1 and Δ2, and Δ3 = "
            + format(total.offset());
  }

  private static String bound(GaussianNoise gaussian) {
    return "the squares of each noise channel add up to at most "
        + gaussian.energies().stream().map(Rationals::format).toList()
        + " (the file calls this a confidence set, which is not checked)";
  }

  private static String unused(String name, List<String> taken) {
    return taken.contains(name) ? unused(name + "'", taken) : name;
  }

  private void addRegion() {
    lines.add(
        "region: " + inequalities(claim.region().constraints(), plant::variableName, "everywhere"));
  }

  private void addSupply(@Nullable BigFraction value) {
    Objective objective = claim.objective();
    String rate = subject.supply().fixed().format(claim::variableName);
    if (objective != null) {
      String name = objectiveName(objective) + (objective.squared() ? "^2" : "");
      rate =
          (name + "*(" + subject.supply().slope().format(claim::variableName) + ") + " + rate)
              .replace(" + -", " - ");
      rate +=
          value == null ? "" : ", at " + objectiveName(objective) + " = " + Rationals.format(value);
    }
    lines.add(
        "supply: "
            + rate
            + (claim.isIncremental() ? ", where Δ is the difference between two runs" : ""));
  }

  private String objectiveName(Objective objective) {
    return unused(
        objective.name(), Stream.concat(plant.states().stream(), plant.inputs().stream()).toList());
  }

  private void addWitness(Witness witness) {
    addSupply(witness.everyValue() ? null : witness.value());
    Objective objective = claim.objective();
    String values = "";
    if (objective != null) {
      String side = objective.minimize() ? "this or any smaller " : "this or any larger ";
      values = ", at " + (witness.everyValue() ? "any " : side) + objectiveName(objective);
    }
    boolean cycle = witness.run() instanceof Run.Cycle;
    int steps = witness.run().inputs().size();
    lines.add(
        "shown: "
            + (plant.coefficientCount() == 0 ? "the system" : "some system that explains the data")
            + claim
                .property()
                .match(
                    plain ->
                        cycle
                            ? " is not dissipative on"
                            : " has no storage function that is zero at the origin, on",
                    incremental -> " is not incrementally dissipative on")
            + " the region for this supply"
            + values
            + claim
                .property()
                .match(
                    plain -> cycle ? ": a cycle of " : ": from rest, a run of ",
                    incremental ->
                        cycle ? ": a pair of cycles of " : ": from one state, a pair of runs of ")
            + steps
            + (steps == 1 ? " step" : " steps")
            + " has negative total supply");
  }

  private static String inequalities(
      List<Polynomial> constraints, IntFunction<String> names, String none) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue(none);
    constraints.forEach(constraint -> text.add(constraint.format(names) + " >= 0"));
    return text.toString();
  }

  private String format(Polynomial polynomial) {
    return polynomial.format(plant::variableName);
  }

  private static String format(RationalMatrix matrix) {
    return matrix.rows() * matrix.columns() <= LARGEST_MATRIX
        ? matrix.toString()
        : "the file's " + matrix.rows() + "×" + matrix.columns() + " matrix";
  }
}
