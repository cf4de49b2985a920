package org.dissi.claim;

import java.util.List;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalMatrix;

/**
 * Assumption 5: at every sample, every constraint is ≥ 0. Its variables are the sample's states and
 * inputs, then the channels of d.
 */
public record EachNoise(
    String name,
    String text,
    List<String> channels,
    List<Polynomial> constraints,
    RationalMatrix through)
    implements Noise {
  public EachNoise {
    channels = List.copyOf(channels);
    constraints = List.copyOf(constraints);
    Require.that(channels.size() == through.columns(), "B needs a column for each noise name");
    Require.independentColumns(through);
  }

  @Override
  public <T, X extends Exception> T match(
      Case<EachNoise, T, X> each,
      Case<CumulativeNoise, T, X> cumulative,
      Case<GaussianNoise, T, X> gaussian)
      throws X {
    return each.apply(this);
  }

  public EachNoise with(List<Polynomial> others) {
    return new EachNoise(name, text, channels, others, through);
  }
}
