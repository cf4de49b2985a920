package org.dissi.dsl.translation.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalVector;
import org.dissi.claim.Samples;
import org.dissi.data.Tables;
import org.dissi.data.table.Column;
import org.dissi.data.table.DataException;
import org.dissi.data.table.Table;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.problem.Limits;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.problem.Spelling;
import org.dissi.dsl.translation.expression.Invalid;

/** Makes the samples of a {@link DataPlan} from its file. */
final class SampleReader {
  private static final int MOST_REPORTED = 5;

  /**
   * What a file gave.
   *
   * @param fileRows for each sample, the row of the file with its states
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Reading(Samples samples, int[] fileRows, List<Problem> warnings) {}

  private final DataPlan plan;
  private final List<Column> columns = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

  /** How many rows a sample reaches forward. */
  private final int step;

  private SampleReader(DataPlan plan) {
    this.plan = plan;
    step = plan.trajectory() ? 1 : 0;
  }

  static Reading read(DataPlan plan) throws Invalid {
    try {
      return new SampleReader(plan).read(Tables.read(plan.file(), plan.options().read()));
    } catch (DataException e) {
      throw new Invalid(plan.fileProblem(e));
    }
  }

  private Reading read(Table table) throws DataException, Invalid {
    List<Problem> missing = plan.columnProblems(table.header());
    if (!missing.isEmpty()) {
      throw new Invalid(missing);
    }
    for (DataPlan.Cell cell : plan.cells()) {
      columns.add(table.column(cell.column()));
    }
    int length = columns.stream().mapToInt(Column::size).max().orElseThrow();
    int lag = plan.cells().stream().mapToInt(DataPlan.Cell::lag).max().orElseThrow();
    BitSet bad = badRows(length);
    int[] rows = usableRows(length, lag, bad);
    if (rows.length == 0) {
      throw new Invalid(
          plan.places().path(),
          Code.NO_SAMPLES,
          "%s gives no sample: it has %s, and a sample needs %s with numbers, one after another."
              .formatted(fileName(), Spelling.count(length, "row"), lag + step + 1));
    }
    if (plan.trajectory() || lag > 0) {
      table.warnings().stream().limit(MOST_REPORTED).forEach(text -> warn(Code.SKIPPED_ROWS, text));
      table.timeJumps().stream()
          .filter(jump -> !bad.get(jump.row()) && !bad.get(Math.max(0, jump.row() - 1)))
          .limit(MOST_REPORTED)
          .forEach(jump -> warn(Code.TIME_JUMP, jump.message()));
    }
    Samples samples =
        new Samples(
            plan.name(), 1, evaluate(plan.current(), rows, 0), evaluate(plan.next(), rows, step));
    return new Reading(
        samples, Arrays.stream(rows).map(columns.get(0)::fileRow).toArray(), List.copyOf(warnings));
  }

  /**
   * The rows with a cell that is no number, which are errors unless the user chose to skip them.
   */
  private BitSet badRows(int length) throws Invalid {
    BitSet bad = new BitSet();
    Set<Problem> errors = new LinkedHashSet<>();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      // Nothing follows a trajectory's last row, so its inputs are not needed.
      boolean usesLastRow = feedsSuccessor(i) && plan.cells().get(i).lag() == 0;
      int needed = plan.trajectory() && !usesLastRow ? length - 1 : length;
      if (column.size() < needed) {
        throw new Invalid(
            plan.places().cells().get(i),
            Code.DIMENSION,
            "%s: column %s has %s, but another has %s."
                .formatted(
                    fileName(), column.label(), Spelling.count(column.size(), "row"), length));
      }
      BitSet invalid = column.invalid().get(0, needed);
      bad.or(invalid);
      Span span = plan.places().cells().get(i);
      invalid.stream()
          .limit(MOST_REPORTED)
          .forEach(row -> errors.add(invalidCell(column.problem(row), span)));
    }
    if (!bad.isEmpty() && !plan.options().skipInvalid()) {
      throw new Invalid(errors.stream().limit(MOST_REPORTED).toList());
    }
    if (!bad.isEmpty()) {
      warn(
          Code.SKIPPED_ROWS,
          "%s: skipped %s with a cell that is no number, first row %s. No sample joins across a skipped row."
              .formatted(
                  fileName(),
                  Spelling.count(bad.cardinality(), "row"),
                  columns.get(0).fileRow(bad.nextSetBit(0))));
    }
    return bad;
  }

  private boolean feedsSuccessor(int cell) {
    return plan.next().stream()
        .flatMap(p -> p.monomials().stream())
        .anyMatch(monomial -> monomial.exponent(cell) > 0);
  }

  private Problem invalidCell(DataException cause, Span span) {
    String message =
        cause.getMessage().replaceFirst("\\.$", "")
            + ". To leave such rows out, add 'skip invalid' in the data's braces.";
    return plan.places().offering(Problem.error(span, Code.INVALID_CELL, message), "skip invalid");
  }

  /** The rows t for which all of t − lag to t + step are good. */
  private int[] usableRows(int length, int lag, BitSet bad) {
    IntStream.Builder rows = IntStream.builder();
    int run = 0;
    for (int row = 0; row < length; row++) {
      run = bad.get(row) ? 0 : run + 1;
      if (run > lag + step) {
        rows.add(row - step);
      }
    }
    return rows.build().toArray();
  }

  private List<RationalVector> evaluate(List<Polynomial> mappings, int[] rows, int ahead)
      throws Invalid {
    List<RationalVector> results = new ArrayList<>();
    for (Polynomial mapping : mappings) {
      requireAffordable(mapping, rows.length);
      List<RationalVector> shifted = new ArrayList<>();
      for (int i = 0; i < mapping.span(); i++) {
        int shift = ahead - plan.cells().get(i).lag();
        int[] wanted =
            mapping.derivative(i).isZero()
                ? new int[0]
                : Arrays.stream(rows).map(row -> row + shift).toArray();
        shifted.add(columns.get(i).values().select(wanted));
      }
      results.add(withinRange(RationalVector.evaluate(mapping, shifted, rows.length).compact()));
    }
    return results;
  }

  private void requireAffordable(Polynomial mapping, int samples) throws Invalid {
    double term = mapping.degree() + mapping.bitLength() / 64.0;
    if (mapping.size() * (20 + term * term) * samples > Limits.MAPPING_WORK) {
      throw new Invalid(
          plan.places().name(),
          Code.LIMIT,
          "A mapping of '%s' is too large to work out for %s samples. Use fewer terms or lower powers."
              .formatted(plan.name(), samples));
    }
  }

  private RationalVector withinRange(RationalVector signal) throws Invalid {
    double largest = Arrays.stream(signal.toDoubles()).map(Math::abs).max().orElse(0);
    if (Math.abs(Math.log10(largest)) > Limits.SIGNAL_EXPONENT
        && IntStream.range(0, signal.size()).anyMatch(row -> signal.sign(row) != 0)) {
      throw new Invalid(
          plan.places().path(),
          Code.LIMIT,
          "%1$s: a signal's largest value must lie between 1e-%2$s and 1e%2$s. Scale it in a mapping, or remove the faulty cell."
              .formatted(fileName(), Limits.SIGNAL_EXPONENT));
    }
    return signal;
  }

  private void warn(Code code, String message) {
    warnings.add(Problem.warning(plan.places().path(), code, message));
  }

  private String fileName() {
    return String.valueOf(plan.file().getFileName());
  }
}
