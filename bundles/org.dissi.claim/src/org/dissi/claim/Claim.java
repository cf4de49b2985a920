package org.dissi.claim;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.Rationals;
import org.jspecify.annotations.Nullable;

/**
 * Every system of the plant's form that explains all the experiments is dissipative on the region
 * for the supply. In all polynomials the states are variables 0 to n − 1, and the inputs follow.
 */
public record Claim(
    String name, Plant plant, Region region, List<Experiment> experiments, Supply supply) {
  public Claim {
    experiments = List.copyOf(experiments);
    int variables = plant.variableCount();
    Require.within(region.constraints(), variables, "the region");
    Require.within(List.of(supply.fixed(), supply.slope()), variables, "the supply");
    for (Experiment experiment : experiments) {
      Samples samples = experiment.samples();
      Require.that(
          samples.current().size() == variables && samples.next().size() == plant.stateCount(),
          "the data need a column for each state, input and successor");
      Noise noise = experiment.noise();
      Require.that(noise.through().rows() == plant.stateCount(), "B needs a row for each state");
      if (noise instanceof EachNoise each) {
        Require.within(each.constraints(), variables + each.channelCount(), "the noise bound");
      }
    }
  }

  /** Whether storage must vanish at the origin: it is in the region, with zero supply. */
  public boolean restsAtOrigin(@Nullable BigFraction objectiveValue) {
    Polynomial rate = supply.at(objectiveValue);
    return region.containsOrigin() && Rationals.sign(rate.constantTerm()) == 0;
  }

  public Claim withExperiments(List<Experiment> others) {
    return new Claim(name, plant, region, others, supply);
  }
}
