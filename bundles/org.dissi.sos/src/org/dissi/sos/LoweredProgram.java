package org.dissi.sos;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.sdp.SdpPoint;
import org.dissi.sdp.SdpProblem;
import org.jspecify.annotations.Nullable;

/**
 * An SOS program as an SDP: one equation for each monomial, and one block for each Gram matrix, in
 * scaled variables and on reduced bases.
 */
public final class LoweredProgram {
  /** Outside solvers go right to the optimum; this much of the identity keeps it interior. */
  private static final double OUTSIDE_MARGIN = 1e-7;

  private final SosProgram program;
  private final Rows table = new Rows();
  private final List<GramBlock> blocks = new ArrayList<>();
  private final List<Integer> firstSdpBlocks = new ArrayList<>();
  private final @Nullable Monomial unmatched;
  private final double size;
  private final double margin;
  private final double[] constant;
  private final double[] slope;
  private final double slopeSize;
  private final SdpProblem problem;
  private int parameterIndex;

  /** Who will solve the SDP. */
  public enum Audience {
    /** Dissi's solver, which can be stopped at an interior point. */
    OWN,
    /** Another solver. The optimum is ±t in the program's own units. */
    OUTSIDE
  }

  public LoweredProgram(SosProgram program, Audience audience) {
    this.program = program;
    List<Square> squares = new ArrayList<>(List.of(Square.Multiples.plain(program.remainder())));
    squares.addAll(program.squares());
    ZeroDiagonals reduction = new ZeroDiagonals(program, squares);
    unmatched = reduction.unmatched();
    SignSymmetry symmetry = new SignSymmetry(program);
    // The largest family numbers the rows, so that the solver scatters its share in order.
    List<Integer> order =
        IntStream.range(0, squares.size())
            .boxed()
            .sorted(Comparator.comparing(s -> -squares.get(s).members()))
            .toList();
    for (int s : order) {
      for (List<Monomial> clique : reduction.basis(s).parts()) {
        for (List<Monomial> part : symmetry.split(clique)) {
          blocks.add(new GramBlock(s, squares.get(s), part, program.scales(), table));
        }
      }
    }
    program.constant().monomials().forEach(table::add);
    program.slope().monomials().forEach(table::add);
    size = GramBlock.magnitude(GramBlock.scaledCoefficients(program.constant(), program.scales()));
    slopeSize =
        GramBlock.magnitude(GramBlock.scaledCoefficients(program.slope(), program.scales()));
    constant = byRow(program.constant(), size);
    slope = byRow(program.slope(), slopeSize);
    margin = audience == Audience.OUTSIDE && program.parameter() != null ? OUTSIDE_MARGIN : 0;
    problem = build(audience == Audience.OUTSIDE ? parameterUnit() : 1);
  }

  private double[] byRow(Polynomial polynomial, double divisor) {
    double[] scaled = GramBlock.scaledCoefficients(polynomial, program.scales());
    double[] column = new double[table.count()];
    for (int t = 0; t < scaled.length; t++) {
      column[table.find(polynomial.monomial(t))] = scaled[t] / divisor;
    }
    return column;
  }

  private SdpProblem build(double costUnit) {
    SdpProblem.Builder builder = new SdpProblem.Builder(table.count());
    double[] rhs = constant.clone();
    for (GramBlock block : blocks) {
      firstSdpBlocks.add(block.addTo(builder));
      if (block.owner() == 0) {
        block.layout().basis().forEach(b -> rhs[table.find(b.times(b))] -= margin);
      }
    }
    for (int row = 0; row < rhs.length; row++) {
      builder.rhs(row, rhs[row]);
    }
    SosProgram.Parameter parameter = program.parameter();
    if (parameter != null) {
      addParameter(builder, parameter, parameter.minimize() ? costUnit : -costUnit);
    }
    return builder.build();
  }

  private void addParameter(
      SdpProblem.Builder builder, SosProgram.Parameter parameter, double cost) {
    parameterIndex = parameter.squared() ? builder.addLinearBlock(1) : builder.addFree();
    if (parameter.squared()) {
      builder.cost(parameterIndex, 0, 0, cost);
    } else {
      builder.freeCost(parameterIndex, cost);
    }
    for (Monomial monomial : parameter.slope().monomials()) {
      int row = table.find(monomial);
      if (parameter.squared()) {
        builder.entry(row, parameterIndex, 0, 0, -slope[row]);
      } else {
        builder.freeEntry(row, parameterIndex, -slope[row]);
      }
    }
  }

  public SdpProblem problem() {
    return problem;
  }

  SosProgram program() {
    return program;
  }

  /** A term that makes the program infeasible on its face, or null. */
  @Nullable Monomial unmatched() {
    return unmatched;
  }

  Rows table() {
    return table;
  }

  /** The size of the identity, by which its equations were divided. */
  double size() {
    return size;
  }

  /** The t of the program for which the SDP's variable is 1. */
  double parameterUnit() {
    return size / slopeSize;
  }

  /** The program's t at a point; 0 without a parameter. */
  double parameterAt(SdpPoint point) {
    SosProgram.Parameter parameter = program.parameter();
    if (parameter == null) {
      return 0;
    }
    return parameterUnit()
        * (parameter.squared() ? point.block(parameterIndex)[0] : point.free()[parameterIndex]);
  }

  /** Copies of all Gram matrices at a point. */
  List<Gram> gramsAt(SdpPoint point) {
    List<Gram> grams = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      GramBlock block = blocks.get(b);
      for (int m = 0; m < block.members(); m++) {
        double[] entries = point.block(firstSdpBlocks.get(b) + m).clone();
        for (int i = 0; block.owner() == 0 && i < block.layout().size(); i++) {
          entries[i * (block.layout().size() + 1)] += margin;
        }
        grams.add(new Gram(block, m, entries));
      }
    }
    return grams;
  }

  /** The left side less the right, by row. */
  double[] residual(List<Gram> grams, double parameter) {
    double[] residual = constant.clone();
    for (int row = 0; row < residual.length; row++) {
      residual[row] += slope[row] * parameter / parameterUnit();
    }
    grams.forEach(gram -> gram.block().subtractFrom(residual, gram.member(), gram.entries()));
    return residual;
  }

  /** The dual solution as a functional on monomials, up to a positive factor. */
  ToDoubleFunction<Monomial> momentsAt(SdpPoint point) {
    return monomial -> {
      int row = table.find(monomial);
      return row < 0 ? 0 : -point.y()[row] * monomial.evaluate(program.scales());
    };
  }

  /** One member's Gram matrix in floating point, scaled and in full. */
  record Gram(GramBlock block, int member, double[] entries) {
    int size() {
      return block.layout().size();
    }

    double get(int i, int j) {
      return entries[i * size() + j];
    }
  }
}
