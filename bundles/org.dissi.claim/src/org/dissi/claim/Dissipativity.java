package org.dissi.claim;

import java.util.List;
import org.dissi.algebra.Polynomial;
import org.jspecify.annotations.Nullable;

/** Definition 4: some storage function λ ≥ 0 has λ(f(x, u)) − λ(x) ≤ s(x, u) on the region. */
public record Dissipativity(Supply supply) implements Property {
  @Override
  public <T, X extends Exception> T match(Case<Dissipativity, T, X> dissipativity) throws X {
    return dissipativity.apply(this);
  }

  @Override
  public String statement() {
    return supply.statement();
  }

  @Override
  public @Nullable Objective objective() {
    return supply.objective();
  }

  @Override
  public List<Polynomial> polynomials() {
    return List.of(supply.fixed(), supply.slope());
  }

  @Override
  public List<Obligation> obligations(Region region, List<Polynomial> successors) {
    return List.of(
        new Obligation(supply, storage -> storage.minus(storage.after(successors)), region));
  }
}
