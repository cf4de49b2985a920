package org.dissi.proof.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalMatrix;

/** Encloses the runs of one system, at one precision. */
public abstract sealed class Flow permits StepFlow, AffineFlow {
  /** One run: takes each input in turn, and gives the state after it. */
  interface Course {
    List<Interval> after(List<BigFraction> input);
  }

  final int bits;

  Flow(int bits) {
    this.bits = bits;
  }

  /** For a search, which refines a cycle's start by {@link #endNear}. */
  public static Flow of(List<Polynomial> successors, int bits) {
    return AffineFlow.takes(successors)
        ? new AffineFlow(successors, bits)
        : new StepFlow(successors, bits);
  }

  /** The last state, approximately. */
  public abstract List<BigFraction> endNear(
      List<BigFraction> start, List<List<BigFraction>> inputs);

  /** Holds for every start in the box, and for at most so many steps. */
  abstract Course from(List<Interval> start, int steps);

  /**
   * The rows of I + C·(F′ − I) for all starts in the box, where F takes the first state to the
   * last.
   */
  abstract List<List<Interval>> contraction(
      List<Interval> box, List<List<BigFraction>> inputs, RationalMatrix c);

  List<Interval> enclose(List<BigFraction> values) {
    return values.stream().map(value -> Interval.of(value, bits)).toList();
  }

  /** A state and an input together. */
  List<Interval> point(List<Interval> state, List<BigFraction> input) {
    List<Interval> point = new ArrayList<>(state);
    point.addAll(enclose(input));
    return point;
  }

  List<Interval> end(List<Interval> start, List<List<BigFraction>> inputs) {
    Course course = from(start, inputs.size());
    List<Interval> state = start;
    for (List<BigFraction> input : inputs) {
      state = course.after(input);
    }
    return state;
  }

  List<List<Interval>> rowsOf(RationalMatrix matrix) {
    return IntStream.range(0, matrix.rows()).mapToObj(i -> enclose(matrix.row(i))).toList();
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

  static List<Interval> sum(List<Interval> a, List<Interval> b) {
    return IntStream.range(0, a.size()).mapToObj(i -> a.get(i).plus(b.get(i))).toList();
  }

  static List<Interval> difference(List<Interval> a, List<Interval> b) {
    return sum(a, b.stream().map(Interval::negate).toList());
  }
}
