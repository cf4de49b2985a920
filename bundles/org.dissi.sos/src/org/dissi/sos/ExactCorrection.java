package org.dissi.sos;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Rationals;

/**
 * Makes nearly right values meet linear equations exactly, by sparse elimination. Each equation
 * moves the one value that has the most leeway in it, and the others stay as they are.
 */
final class ExactCorrection {
  /** Keeps a hopeless attempt short; counted in words of the fractions that were touched. */
  private static final long MOST_WORK = 200_000;

  /** unknown = rhs − Σ others, where no earlier pivot is among the others. */
  private record Pivot(int unknown, Map<Integer, BigFraction> others, BigFraction rhs) {}

  private final BigFraction[] values;
  private final double[] leeway;
  private final List<Pivot> pivots = new ArrayList<>();
  private final Map<Integer, Integer> pivotOf = new HashMap<>();
  private long work;

  ExactCorrection(BigFraction[] values, double[] leeway) {
    this.values = values;
    this.leeway = leeway;
  }

  /** False if the equation contradicts the earlier ones, or the work has grown too large. */
  boolean require(Map<Integer, BigFraction> coefficients, BigFraction target) {
    Map<Integer, BigFraction> equation = new HashMap<>();
    TreeSet<Integer> pending = new TreeSet<>();
    addMultiple(equation, BigFraction.ONE, coefficients, pending);
    BigFraction rhs = target;
    while (!pending.isEmpty() && work < MOST_WORK) {
      Pivot pivot = pivots.get(pending.first());
      pending.remove(pending.first());
      BigFraction factor = equation.remove(pivot.unknown());
      if (factor != null) {
        addMultiple(equation, factor.negate(), pivot.others(), pending);
        rhs = rhs.subtract(factor.multiply(pivot.rhs()));
      }
    }
    if (work >= MOST_WORK) {
      return false;
    }
    if (equation.isEmpty()) {
      return Rationals.sign(rhs) == 0;
    }
    addPivot(equation, rhs);
    return true;
  }

  private void addMultiple(
      Map<Integer, BigFraction> equation,
      BigFraction factor,
      Map<Integer, BigFraction> addend,
      Set<Integer> pending) {
    addend.forEach(
        (unknown, coefficient) -> {
          BigFraction sum =
              equation.getOrDefault(unknown, BigFraction.ZERO).add(factor.multiply(coefficient));
          int words = 1 + sum.getDenominator().bitLength() / Long.SIZE;
          work += (long) words * words;
          if (Rationals.sign(sum) == 0) {
            equation.remove(unknown);
          } else {
            equation.put(unknown, sum);
            Integer pivot = pivotOf.get(unknown);
            if (pivot != null) {
              pending.add(pivot);
            }
          }
        });
  }

  private void addPivot(Map<Integer, BigFraction> equation, BigFraction rhs) {
    Map.Entry<Integer, BigFraction> best =
        equation.entrySet().stream()
            .max((a, b) -> Double.compare(influence(a), influence(b)))
            .orElseThrow();
    int unknown = best.getKey();
    BigFraction leading = best.getValue();
    equation.remove(unknown);
    equation.replaceAll((other, coefficient) -> coefficient.divide(leading));
    pivotOf.put(unknown, pivots.size());
    pivots.add(new Pivot(unknown, equation, rhs.divide(leading)));
  }

  private double influence(Map.Entry<Integer, BigFraction> term) {
    return Math.abs(Rationals.toDouble(term.getValue())) * leeway[term.getKey()];
  }

  /** Overwrites the pivots' values. */
  void apply() {
    for (int p = pivots.size() - 1; p >= 0; p--) {
      Pivot pivot = pivots.get(p);
      BigFraction value = pivot.rhs();
      for (Map.Entry<Integer, BigFraction> term : pivot.others().entrySet()) {
        value = value.subtract(term.getValue().multiply(values[term.getKey()]));
      }
      values[pivot.unknown()] = value;
    }
  }
}
