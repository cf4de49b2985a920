package org.dissi.claim;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Rationals;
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
    Require.within(property.polynomials(), variables, "the supply");
    for (Experiment experiment : experiments) {
      Samples samples = experiment.samples();
      Require.that(
          samples.current().size() == variables && samples.next().size() == plant.stateCount(),
          "the data need a column for each state, input and successor");
      Noise noise = experiment.noise();
      Require.that(noise.through().rows() == plant.stateCount(), "B needs a row for each state");
      EachNoise each = noise.perSample();
      if (each != null) {
        Require.within(each.constraints(), variables + each.channelCount(), "the noise bound");
      }
    }
  }

  /** The parameter whose best value is wanted, if there is one. */
  public @Nullable Objective objective() {
    return property.objective();
  }

  /** Whether storage must vanish at the origin: it is in the region, with zero supply. */
  public boolean restsAtOrigin(@Nullable BigFraction objectiveValue) {
    return region.containsOrigin()
        && property.match(d -> Rationals.sign(d.supply().at(objectiveValue).constantTerm()) == 0);
  }

  /** Whether that is so at every value of the objective. */
  public boolean alwaysRestsAtOrigin() {
    return region.containsOrigin()
        && property.polynomials().stream().allMatch(p -> Rationals.sign(p.constantTerm()) == 0);
  }

  public Claim withExperiments(List<Experiment> others) {
    return new Claim(name, plant, region, others, property);
  }

  public Claim withPlant(Plant other) {
    return new Claim(name, other, region, experiments, property);
  }
}
