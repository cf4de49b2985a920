package org.dissi.proof.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalMatrix;

/**
 * Follows any system step by step: exactly while the numbers are short, then in intervals that
 * widen at every step.
 */
final class StepFlow extends Flow {
  private final List<Polynomial> exact;
  private final List<IntervalPolynomial> successors;

  StepFlow(List<Polynomial> successors, int bits) {
    super(bits);
    exact = List.copyOf(successors);
    this.successors = IntervalPolynomial.allOf(successors, bits);
  }

  @Override
  public List<BigFraction> endNear(List<BigFraction> start, List<List<BigFraction>> inputs) {
    return end(enclose(start), inputs).stream().map(Interval::lowerEnd).toList();
  }

  @Override
  Course from(List<Interval> start, int steps) {
    return new Course() {
      private List<Interval> state = start;

      @Override
      public List<Interval> after(List<BigFraction> input) {
        state = next(point(state, input));
        return state;
      }
    };
  }

  private List<Interval> next(List<Interval> point) {
    return successors.stream().map(successor -> successor.at(point)).toList();
  }

  @Override
  List<List<Interval>> contraction(
      List<Interval> box, List<List<BigFraction>> inputs, RationalMatrix c) {
    int size = box.size();
    List<List<IntervalPolynomial>> partials = new ArrayList<>();
    for (Polynomial successor : exact) {
      partials.add(
          IntervalPolynomial.allOf(
              IntStream.range(0, size).mapToObj(successor::derivative).toList(), bits));
    }
    List<List<Interval>> units = rowsOf(RationalMatrix.identity(size));
    List<List<Interval>> columns = new ArrayList<>(units);
    List<Interval> state = box;
    for (List<BigFraction> input : inputs) {
      List<Interval> point = point(state, input);
      List<List<Interval>> jacobian =
          partials.stream().map(row -> row.stream().map(p -> p.enclose(point)).toList()).toList();
      columns.replaceAll(column -> times(jacobian, column));
      state = next(point);
    }
    List<List<Interval>> rows = rowsOf(c);
    for (int j = 0; j < size; j++) {
      columns.set(j, sum(units.get(j), times(rows, difference(columns.get(j), units.get(j)))));
    }
    return IntStream.range(0, size)
        .mapToObj(i -> columns.stream().map(column -> column.get(i)).toList())
        .toList();
  }
}
