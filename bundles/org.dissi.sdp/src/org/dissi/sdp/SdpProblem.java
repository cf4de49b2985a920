package org.dissi.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A semidefinite program in standard form.
 *
 * <pre>
 * minimise &lt;C, X&gt; + cf.f  subject to  &lt;A_i, X&gt; + (B f)_i = b_i,  X block-diagonal and PSD, f free
 * maximise b.y            subject to  Z = C - sum y_i A_i PSD,  B'y = cf
 * </pre>
 */
public final class SdpProblem {
  private final double[] rhs;
  private final List<SdpBlock> blocks;
  private final Entries freeEntries;
  private final double[] freeCosts;

  private SdpProblem(Builder builder) {
    rhs = builder.rhs;
    blocks = List.copyOf(builder.blocks);
    freeEntries = builder.freeEntries.merged();
    freeCosts = new double[builder.freeCount];
    for (int e = 0; e < builder.freeCosts.count(); e++) {
      freeCosts[builder.freeCosts.i(e)] += builder.freeCosts.value(e);
    }
  }

  public int rows() {
    return rhs.length;
  }

  /** A copy of b. */
  public double[] rhs() {
    return rhs.clone();
  }

  public List<SdpBlock> blocks() {
    return blocks;
  }

  public int freeCount() {
    return freeCosts.length;
  }

  /** The matrix B; both i and j of an entry are the free variable's index. */
  public Entries freeEntries() {
    return freeEntries;
  }

  /** A copy of cf. */
  public double[] freeCosts() {
    return freeCosts.clone();
  }

  /** Collects one problem. Indices start at 0, and repeated coefficients add up. */
  public static final class Builder {
    private final double[] rhs;
    private final List<SdpBlock> blocks = new ArrayList<>();
    private final Entries freeEntries = new Entries();
    private final Entries freeCosts = new Entries();
    private int freeCount;
    private boolean built;

    public Builder(int rows) {
      rhs = new double[rows];
    }

    /** Sets b[row]. */
    public void rhs(int row, double value) {
      rhs[row] = checked(value);
    }

    /** Adds a semidefinite block and returns its index. */
    public int addBlock(int size) {
      return add(new SdpBlock(size, false, new Entries(), new Entries(), null, 0));
    }

    /** Adds a diagonal block of nonnegative scalars and returns its index. */
    public int addLinearBlock(int size) {
      return add(new SdpBlock(size, true, new Entries(), new Entries(), null, 0));
    }

    /** Adds the family's members as consecutive blocks and returns the index of the first. */
    public int addFamily(BlockFamily family) {
      for (int[] termRows : family.rows()) {
        for (int row : termRows) {
          Objects.checkIndex(row, rhs.length);
        }
      }
      int first = blocks.size();
      for (int member = 0; member < family.members(); member++) {
        add(new SdpBlock(family.size(), false, new Entries(), new Entries(), family, member));
      }
      return first;
    }

    /** Adds a free variable and returns its index. */
    public int addFree() {
      return freeCount++;
    }

    /** Adds a value to both (i, j) and (j, i) of A_row in a block. */
    public void entry(int row, int block, int i, int j, double value) {
      blockHolding(block, i, j)
          .entries()
          .add(Objects.checkIndex(row, rhs.length), i, j, checked(value));
    }

    /** Adds a value to both (i, j) and (j, i) of C in a block. */
    public void cost(int block, int i, int j, double value) {
      blockHolding(block, i, j).costs().add(0, i, j, checked(value));
    }

    public void freeEntry(int row, int free, double value) {
      freeEntries.add(
          Objects.checkIndex(row, rhs.length),
          Objects.checkIndex(free, freeCount),
          free,
          checked(value));
    }

    public void freeCost(int free, double value) {
      freeCosts.add(0, Objects.checkIndex(free, freeCount), free, checked(value));
    }

    /** Hands the data over without a copy; the builder takes no more coefficients afterwards. */
    public SdpProblem build() {
      built = true;
      return new SdpProblem(this);
    }

    private int add(SdpBlock block) {
      if (block.size() < 1) {
        throw new IllegalArgumentException("a block cannot have size " + block.size());
      }
      blocks.add(block);
      return blocks.size() - 1;
    }

    private SdpBlock blockHolding(int index, int i, int j) {
      SdpBlock block = blocks.get(index);
      Objects.checkIndex(i, block.size());
      Objects.checkIndex(j, block.size());
      if (block.linear() && i != j) {
        throw new IllegalArgumentException("linear block " + index + " has only diagonal entries");
      }
      return block;
    }

    private double checked(double value) {
      if (built) {
        throw new IllegalStateException("the problem is already built");
      }
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("a coefficient is " + value);
      }
      return value;
    }
  }
}
