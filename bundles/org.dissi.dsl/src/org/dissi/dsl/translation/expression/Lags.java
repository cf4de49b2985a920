package org.dissi.dsl.translation.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.claim.Plant;
import org.dissi.dsl.dissi.Input;
import org.dissi.dsl.dissi.State;
import org.dissi.dsl.dissi.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The hidden states of a system, which hold earlier values of its signals. The variables are the
 * declared states, then these, signal by signal and the nearest first, then the inputs.
 */
public final class Lags {
  private final int declared;
  private final List<Plant.Lag> lags = new ArrayList<>();
  private final Map<Plant.Lag, Integer> variables = new HashMap<>();

  /** Takes the deepest lag of each signal that has any. */
  public Lags(List<State> states, List<Input> inputs, Map<Variable, Integer> depths) {
    declared = states.size();
    int hidden = depths.values().stream().mapToInt(Integer::intValue).sum();
    for (int i = 0; i < declared; i++) {
      addChain(i, depths.getOrDefault(states.get(i), 0));
    }
    for (int i = 0; i < inputs.size(); i++) {
      addChain(declared + hidden + i, depths.getOrDefault(inputs.get(i), 0));
    }
  }

  private void addChain(int signal, int depth) {
    variables.put(new Plant.Lag(signal, 0), signal);
    for (int steps = 1; steps <= depth; steps++) {
      variables.put(new Plant.Lag(signal, steps), declared + lags.size());
      lags.add(new Plant.Lag(signal, steps));
    }
  }

  public List<Plant.Lag> all() {
    return List.copyOf(lags);
  }

  public int count() {
    return lags.size();
  }

  /** What a variable is a lag of; for any that is not hidden, itself with no steps. */
  public Plant.Lag of(int variable) {
    return variable >= declared && variable < declared + lags.size()
        ? lags.get(variable - declared)
        : new Plant.Lag(variable, 0);
  }

  /** The successor of each hidden state: the value one step newer. */
  public List<Plant.Dynamics> shifts() {
    return lags.stream()
        .map(
            lag ->
                Objects.requireNonNull(variables.get(new Plant.Lag(lag.signal(), lag.steps() - 1))))
        .map(newer -> new Plant.Dynamics(Polynomial.variable(newer), List.of()))
        .toList();
  }

  /** The polynomial so many steps earlier, or null if a hidden state for that is lacking. */
  @Nullable Polynomial earlier(Polynomial now, int steps) {
    Map<Integer, Polynomial> older = new HashMap<>();
    for (int variable : variablesOf(now)) {
      Plant.Lag lag = of(variable);
      Integer found = variables.get(new Plant.Lag(lag.signal(), lag.steps() + steps));
      if (found == null) {
        return null;
      }
      older.put(variable, Polynomial.variable(found));
    }
    return now.substitute(variable -> older.getOrDefault(variable, Polynomial.ZERO));
  }

  /** The constraints, and then each that is on one signal alone for every lag of that signal. */
  public List<Polynomial> spread(List<Polynomial> constraints) {
    Set<Polynomial> all = new LinkedHashSet<>(constraints);
    for (Polynomial constraint : lags.isEmpty() ? List.<Polynomial>of() : constraints) {
      if (variablesOf(constraint).stream().map(v -> of(v).signal()).distinct().count() == 1) {
        for (Polynomial older = earlier(constraint, 1); older != null; older = earlier(older, 1)) {
          all.add(older);
        }
      }
    }
    return List.copyOf(all);
  }

  /** The variables that a polynomial uses. */
  public static Set<Integer> variablesOf(Polynomial polynomial) {
    Set<Integer> used = new TreeSet<>();
    for (Monomial monomial : polynomial.monomials()) {
      IntStream.range(0, monomial.span()).filter(v -> monomial.exponent(v) > 0).forEach(used::add);
    }
    return used;
  }
}
