package org.dissi.dsl;

import java.util.List;
import org.dissi.claim.Noise;
import org.dissi.claim.Plant;
import org.dissi.claim.Region;

/** One {@code system} block, with those of its members that have no errors. */
public record SystemSource(
    Plant plant, int line, List<Region> regions, List<DataSource> dataSets, List<Noise> noises) {
  public SystemSource {
    regions = List.copyOf(regions);
    dataSets = List.copyOf(dataSets);
    noises = List.copyOf(noises);
  }

  public String name() {
    return plant.name();
  }
}
