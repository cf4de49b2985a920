package org.dissi.claim;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every system of the plant's form that explains all the experiments has the property on the
 * region. In all polynomials the states are variables 0 to n − 1, and the inputs follow.
 */
public record Claim(
    String name, Plant plant, Region region, List<Experiment> experiments, Property property) {
  public Claim {
    experiments = List.copyOf(experiments);
    int variables = plant.variableCount();
    Require.within(region.constraints(), variables, "the region");
    // Refuses a property that does not fit the plant.
    property.subject(plant, region);
    for (Experiment experiment : experiments) {
      Samples samples = experiment.samples();
      Require.that(
          samples.current().size() == variables && samples.next().size() == plant.stateCount(),
          "the data need a column for each state, input and successor");
      Noise noise = experiment.noise();
      Require.that(noise.through().rows() == plant.stateCount(), "B needs a row for each state");
      EachNoise each = noise.perSample();
      Require.that(
          noise.statistical() == null || noise.selectsStates(),
          "each channel of gaussian noise must enter one state");
      if (each != null) {
        Require.within(each.constraints(), variables + each.channelCount(), "the noise bound");
      }
    }
  }

  /** The parameter whose best value is wanted, if there is one. */
  public @Nullable Objective objective() {
    return property.objective();
  }

  /** The system on whose states the storage function depends. */
  public Subject subject() {
    return property.subject(plant, region);
  }

  /** The system whose runs are witnesses. */
  public Subject runs() {
    return property.runs(plant, region);
  }

  /** The name of one of the subject's variables. */
  public String variableName(int variable) {
    int count = plant.variableCount();
    return property.match(
        plain -> plant.variableName(variable),
        incremental -> (variable < count ? "Δ" : "") + plant.variableName(variable % count));
  }

  public boolean isIncremental() {
    return property.match(plain -> false, incremental -> true);
  }

  public Claim withExperiments(List<Experiment> others) {
    return new Claim(name, plant, region, others, property);
  }

  public Claim withPlant(Plant other) {
    return new Claim(name, other, region, experiments, property);
  }
}
