package org.dissi.proof.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.Rationals;

/** Encloses the runs of one system, at one precision. */
public final class Flow {
  private final List<Polynomial> exact;
  private final List<IntervalPolynomial> successors;
  private final int bits;

  public Flow(List<Polynomial> successors, int bits) {
    exact = List.copyOf(successors);
    this.successors = IntervalPolynomial.allOf(successors, bits);
    this.bits = bits;
  }

  /** The last state, approximately, so that a search can refine a cycle's start. */
  public List<BigFraction> endNear(List<BigFraction> start, List<List<BigFraction>> inputs) {
    return end(enclose(start), inputs).stream().map(Interval::lowerEnd).toList();
  }

  List<Interval> enclose(List<BigFraction> values) {
    return values.stream().map(value -> Interval.of(value, bits)).toList();
  }

  /** A state and an input together. */
  List<Interval> point(List<Interval> state, List<BigFraction> input) {
    List<Interval> point = new ArrayList<>(state);
    point.addAll(enclose(input));
    return point;
  }

  List<Interval> next(List<Interval> point) {
    List<Interval> state = new ArrayList<>();
    for (IntervalPolynomial successor : successors) {
      state.add(successor.at(point));
    }
    return state;
  }

  List<Interval> end(List<Interval> start, List<List<BigFraction>> inputs) {
    List<Interval> state = start;
    for (List<BigFraction> input : inputs) {
      state = next(point(state, input));
    }
    return state;
  }

  /** The last state's derivative by each first one, for all starts in the box. */
  List<List<Interval>> derivatives(List<Interval> box, List<List<BigFraction>> inputs) {
    int size = box.size();
    List<List<IntervalPolynomial>> partials = new ArrayList<>();
    List<List<Interval>> columns = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      List<Polynomial> row = IntStream.range(0, size).mapToObj(exact.get(i)::derivative).toList();
      partials.add(IntervalPolynomial.allOf(row, bits));
      columns.add(unit(i));
    }
    List<Interval> state = box;
    for (List<BigFraction> input : inputs) {
      List<Interval> point = point(state, input);
      List<List<Interval>> jacobian =
          partials.stream().map(row -> row.stream().map(p -> p.enclose(point)).toList()).toList();
      columns.replaceAll(column -> times(jacobian, column));
      state = next(point);
    }
    return columns;
  }

  /** A column of the identity. */
  List<Interval> unit(int state) {
    return enclose(
        IntStream.range(0, exact.size()).mapToObj(i -> Rationals.of(i == state ? 1 : 0)).toList());
  }

  static List<Interval> times(List<List<Interval>> rows, List<Interval> vector) {
    List<Interval> product = new ArrayList<>();
    for (List<Interval> row : rows) {
      Interval sum = row.get(0).times(vector.get(0));
      for (int j = 1; j < row.size(); j++) {
        sum = sum.plus(row.get(j).times(vector.get(j)));
      }
      product.add(sum);
    }
    return product;
  }
}
