package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.blocks.Block;
import dev.tierstar.model.blocks.Blocks;
import dev.tierstar.model.blocks.Shape;
import dev.tierstar.model.text.Declared;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Any number of sequences and their costs. Immutable.
 *
 * <p>A <em>move</em> has a bit for each sequence, so whatever takes or returns moves is only for
 * the lattice of 64 or fewer. A {@link Profile} and its {@link Pricing} are for any number.
 *
 * <p>In a problem {@linkplain #ofBlocks of blocks}, each sequence stands for a block of rows, and
 * each of its residues for a column of that block. The costs of gaps then depend on the point, and
 * the methods that take none are only for blocks of one row.
 */
public final class Problem {
  /** The most sequences whose moves fit a long. */
  public static final int LATTICE = Long.SIZE;

  /** {@code cost} is what the blocks cost as alignments of their own. */
  private record OfBlocks(Problem rows, Blocks blocks, long cost, int typicalPairs) {}

  private final List<Sequence> sequences;
  private final CostModel costs;
  private final PairCosts pairCosts;
  private final int[] lengths;
  private final int[] start;
  private final long allMove;
  private final @Nullable OfBlocks ofBlocks;

  /** Where this problem lies in the sequences, and by sequence the positions of their two ends. */
  private final Stretch stretch;

  private final int[] heads;
  private final int[] tails;

  /** Throws {@link InputException} if there are no sequences, or a letter has no cost. */
  public Problem(List<Sequence> sequences, CostModel costs) {
    this(sequences, costs, new MatrixCosts(sequences, costs.matrix()));
  }

  /** Takes the gap costs from a cost model, and the cost of each pairing from elsewhere. */
  public Problem(List<Sequence> sequences, CostModel costs, PairCosts pairCosts) {
    this(sequences, costs, pairCosts, null);
  }

  private Problem(
      List<Sequence> sequences, CostModel costs, PairCosts pairCosts, @Nullable OfBlocks ofBlocks) {
    int limit = ofBlocks == null ? PairCosts.LIMIT : PairCosts.BLOCK_LIMIT;
    if (sequences.isEmpty()) {
      throw new InputException("there are no sequences");
    }
    if (pairCosts.least() < -limit || pairCosts.largest() > limit) {
      throw new InputException("no pairing may cost more than " + limit + " either way");
    }
    this.ofBlocks = ofBlocks;
    this.sequences = Declared.as(Declared.alphabetOf(sequences), sequences);
    this.costs = costs;
    this.pairCosts = pairCosts;
    this.lengths = sequences.stream().mapToInt(sequence -> sequence.residues().length()).toArray();
    this.allMove = -1L >>> Math.max(0, Long.SIZE - sequences.size());
    this.start = new int[lengths.length];
    this.stretch = new Stretch(start, allMove, lengths, Stretch.ANY_MOVE);
    this.heads = stretch.from();
    this.tails = lengths;
  }

  private Problem(Problem other, Stretch stretch, PairCosts pairCosts) {
    int[] from = stretch.from();
    this.sequences = other.sequences;
    this.costs = other.costs;
    this.pairCosts = pairCosts;
    this.lengths = IntStream.range(0, from.length).map(i -> stretch.to()[i] - from[i]).toArray();
    this.start = other.start;
    this.allMove = other.allMove;
    this.ofBlocks = other.ofBlocks;
    this.stretch = stretch;
    this.heads = Arrays.stream(from).map(position -> -position).toArray();
    this.tails =
        IntStream.range(0, from.length)
            .map(i -> sequences.get(i).residues().length() - from[i])
            .toArray();
  }

  /**
   * Returns this whole problem, among the alignments that keep some blocks.
   *
   * @param standIns a sequence for each block, with a letter for each of its columns
   * @param columnCosts what the residues of two blocks' columns cost each other
   * @param ownPairings what the residues within the blocks cost each other
   */
  public Problem ofBlocks(
      Blocks blocks, List<Sequence> standIns, PairCosts columnCosts, long ownPairings) {
    int typical = blocks.typicalSize();
    return new Problem(
        standIns,
        costs,
        columnCosts,
        new OfBlocks(this, blocks, ownPairings + blocks.ownGapCost(), typical * typical));
  }

  /** Returns its blocks, unless each sequence is one row. */
  public Optional<Blocks> blocks() {
    return Optional.ofNullable(ofBlocks).map(OfBlocks::blocks);
  }

  /** Returns its blocks, or else a block for each row. */
  public List<Block> blocksOrRows() {
    return ofBlocks != null
        ? ofBlocks.blocks.all()
        : IntStream.range(0, size())
            .mapToObj(row -> Block.ofCopies(List.of(row), length(row)))
            .toList();
  }

  /** Returns the problem whose rows its blocks are made of, or else this one. */
  public Problem rows() {
    return ofBlocks == null ? this : ofBlocks.rows;
  }

  /** Returns the number of rows that a sequence stands for. */
  public int rowsIn(int sequence) {
    return ofBlocks == null ? 1 : ofBlocks.blocks.all().get(sequence).size();
  }

  /** Whether it has a lattice and no blocks, as most bounds and algorithms need. */
  public boolean isPlain() {
    return ofBlocks == null && size() <= LATTICE;
  }

  /** Returns what an alignment costs before its first column: for a whole problem, its blocks. */
  public long baseCost() {
    return ofBlocks != null && Arrays.equals(lengths, tails) && stretch.firstLayer() == 0
        ? ofBlocks.cost
        : 0;
  }

  /** Returns the most that a reward can take off every pairing. */
  public int roomForReward() {
    return ofBlocks == null ? PairCosts.LIMIT + pairCosts.least() : PairCosts.LIMIT;
  }

  /** Returns where the rows of an alignment of some of its sequences have their residues. */
  public Shape shape(Clade clade) {
    return clade.shape(
        () ->
            ofBlocks == null
                ? shapeOfRows(clade)
                : ofBlocks.blocks.shape(
                    clade.rows(), stretch.from(), clade.columns(), clade::columnsOf));
  }

  private Shape shapeOfRows(Clade clade) {
    Shape shape = Shape.blank(clade.rows().size(), clade.columns());
    clade
        .rows()
        .forEach(
            row -> shape.addRow(clade.columnsOf(row), !isEnd(row, 0), !isEnd(row, length(row))));
    return shape.summed();
  }

  /** Returns what the columns of two such alignments cost against each other. */
  public PairCosts.ColumnCosts between(Clade first, Clade second) {
    return pairCosts.between(first, second, start);
  }

  /** Returns this problem with other costs for its pairings. */
  public Problem with(PairCosts other) {
    return new Problem(this, stretch, other);
  }

  /**
   * Returns a stretch of a whole problem as a problem of its own, whose positions count from the
   * stretch's start. Each of its columns costs what it does in the whole.
   */
  public Problem within(Stretch part) {
    return part.layers() == lastLayer()
        ? this
        : new Problem(this, part, new ShiftedCosts(pairCosts, part.from()));
  }

  /** Returns the part of the sequences that this problem is about. */
  public Stretch stretch() {
    return stretch;
  }

  public List<Sequence> sequences() {
    return sequences;
  }

  public CostModel costs() {
    return costs;
  }

  /** Returns the number of sequences. */
  public int size() {
    return lengths.length;
  }

  public int length(int sequence) {
    return lengths[sequence];
  }

  /** Returns the goal: the point at the end of every sequence. */
  public int[] goal() {
    return lengths.clone();
  }

  /** Returns the goal's layer. A point's layer is the sum of its coordinates. */
  public int lastLayer() {
    return Arrays.stream(goal()).sum();
  }

  /** Returns the first of the longest sequences. */
  public int longest() {
    int longest = 0;
    for (int i = 1; i < size(); i++) {
      longest = length(i) > length(longest) ? i : longest;
    }
    return longest;
  }

  /** Returns the move of all sequences, after which no gap is open. */
  public long allMove() {
    return allMove;
  }

  public PairCosts pairCosts() {
    return pairCosts;
  }

  /** Returns the cost of pairing the residues at two positions; 0 at the end of either sequence. */
  public int pairing(int first, int x, int second, int y) {
    return x < lengths[first] && y < lengths[second] ? pairCosts.cost(first, x, second, y) : 0;
  }

  /** Writes {@link #pairing} for each y from {@code from} up to, but without, {@code to}. */
  public void pairings(int first, int x, int second, int from, int to, int[] target, int at) {
    int end = x < lengths[first] ? Math.max(from, Math.min(to, lengths[second])) : from;
    if (from < end) {
      pairCosts.row(first, x, second, from, end, target, at);
    }
    Arrays.fill(target, at + end - from, at + to - from, 0);
  }

  /** Returns the dearer of the two opening costs; with 0, a state is just a point. */
  public int largestOpening() {
    return Math.max(costs.gapOpen(), costs.endGapOpen());
  }

  /**
   * Whether gaps cost nothing to open and pairs of gaps are free, so that each pair's own path
   * gives its cost.
   */
  public boolean isLinear() {
    return largestOpening() == 0 && costs.gapGap() == 0;
  }

  /** Whether no gap costs anything. */
  public boolean hasFreeGaps() {
    return isLinear() && costs.gapExtend() == 0 && costs.endGapExtend() == 0;
  }

  /** Returns the scale of a detour: what one pair pays for a gap of one residue, at least 1. */
  public int typicalGap() {
    long ofRows = Math.max(1, costs.gapOpen() + costs.gapExtend() + pairCosts.reducedCost());
    return (int)
        (ofBlocks == null ? ofRows : Math.min(PairCosts.LIMIT, ofRows * ofBlocks.typicalPairs));
  }

  /** Returns the cost of opening a gap in a sequence that stands at the given position. */
  public int open(int sequence, int position) {
    return isEnd(sequence, position) ? costs.endGapOpen() : costs.gapOpen();
  }

  /** Returns the cost of each column of a gap in a sequence that stands at the given position. */
  public int extend(int sequence, int position) {
    return isEnd(sequence, position) ? costs.endGapExtend() : costs.gapExtend();
  }

  public boolean isEnd(int sequence, int position) {
    return position == heads[sequence] || position == tails[sequence];
  }

  /** Returns the set of sequences in which a gap at this point would be an end gap. */
  public long ends(int[] point) {
    long ends = 0;
    for (int i = 0; i < lengths.length; i++) {
      ends |= isEnd(i, point[i]) ? 1L << i : 0;
    }
    return ends;
  }

  /**
   * Returns what {@code move} pays to open gaps after {@code before}. Every residue opens a gap in
   * every gapped row, but for the pairs that stood the same way round in the column before.
   */
  public int openingCost(long before, long move, long ends) {
    return openingCost(allMove, before, move, ends);
  }

  /** The same at a point, for any problem that has a lattice. */
  public long openingCost(int[] point, long before, long move) {
    return ofBlocks == null
        ? openingCost(before, move, ends(point))
        : ofBlocks.blocks.openingCost(inWhole(point), members(before), members(move));
  }

  /** Returns the opening cost in an alignment of only some rows. */
  public int openingCost(long rows, long before, long move, long ends) {
    long gapped = rows & ~move;
    return Long.bitCount(move) * sum(gapped, ends, costs.gapOpen(), costs.endGapOpen())
        - Long.bitCount(move & before)
            * sum(gapped & ~before, ends, costs.gapOpen(), costs.endGapOpen());
  }

  /** Returns what the gaps of a move's column cost, but for opening them. */
  public int gapCost(long move, long ends) {
    return gapCost(allMove, move, ends);
  }

  /** Returns the gap cost in an alignment of only some rows. */
  public int gapCost(long rows, long move, long ends) {
    long gapped = rows & ~move;
    int gaps = Long.bitCount(gapped);
    return Long.bitCount(move) * sum(gapped, ends, costs.gapExtend(), costs.endGapExtend())
        + gaps * (gaps - 1) / 2 * costs.gapGap();
  }

  /** Returns what the residues of a move's column cost against each other. */
  public int substitutionCost(int[] point, long move) {
    int total = 0;
    for (long rest = move; rest != 0; ) {
      int i = Long.numberOfTrailingZeros(rest);

      rest &= rest - 1;
      for (long others = rest; others != 0; others &= others - 1) {
        int j = Long.numberOfTrailingZeros(others);
        total += pairCosts.cost(i, point[i], j, point[j]);
      }
    }
    return total;
  }

  /** Returns the cost of a path from the start. */
  public long cost(long[] path) {
    return runningCosts(path)[path.length];
  }

  /** Returns the cost of each beginning of a path from the start, by its number of columns. */
  public long[] runningCosts(long[] path) {
    int[] point = new int[size()];
    long[] costs = new long[path.length + 1];
    costs[0] = baseCost();
    for (int column = 0; column < path.length; column++) {
      costs[column + 1] =
          costs[column]
              + columnCost(point, column == 0 ? stretch.before() : path[column - 1], path[column]);
      advance(point, path[column], 1);
    }
    return costs;
  }

  /** Returns all that a move from a point costs, after another. */
  public long columnCost(int[] point, long before, long move) {
    return openingCost(point, before, move) + unopenedCost(point, move);
  }

  /** Returns what a move from a point costs, but for the gaps that it opens. */
  public long unopenedCost(int[] point, long move) {
    return ofBlocks == null
        ? (long) gapCost(move, ends(point)) + substitutionCost(point, move)
        : ofBlocks.blocks.gapCost(inWhole(point), members(move))
            + pairCosts.column(BitSet.valueOf(new long[] {move}), i -> point[i]);
  }

  /** Whether a path leads from the start to the goal, with no empty column. */
  public boolean isWhole(long[] path) {
    return isWhole(Profile.ofPath(path, size()));
  }

  /** Whether some columns have all of its residues and no others, and none is empty. */
  public boolean isWhole(Profile columns) {
    if (columns.rows().length() > size()) {
      return false;
    }
    int[] point = new int[size()];
    for (int column = 0; column < columns.columns(); column++) {
      if (columns.residuesIn(column) == 0) {
        return false;
      }
      columns.visit(column, point, (sequence, position) -> {});
    }
    return Arrays.equals(point, lengths);
  }

  /** Takes a move from a point, forwards for a {@code step} of 1 and backwards for -1. */
  public static void advance(int[] point, long move, int step) {
    for (long rest = move; rest != 0; rest &= rest - 1) {
      point[Long.numberOfTrailingZeros(rest)] += step;
    }
  }

  /** Returns the alignment that puts all gaps at the end, which takes no work to find. */
  public Profile flushLeft() {
    return Profile.flushLeft(lengths);
  }

  /** Spells out a path from the start, which need not reach the goal. */
  public Alignment alignment(long[] path) {
    return alignment(Profile.ofPath(path, size()));
  }

  /** Spells out some columns from the start. */
  public Alignment alignment(Profile columns) {
    return ofBlocks == null
        ? standIns(columns)
        : ofBlocks.rows.alignment(columns.ofRows(ofBlocks.blocks.all(), ofBlocks.rows.size()));
  }

  /** The same, with one row for each block. */
  public Alignment standIns(Profile columns) {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      char[] row = new char[columns.columns()];
      Arrays.fill(row, '-');
      int position = stretch.from()[i];
      for (int column : columns.columnsOf(i)) {
        row[column] = sequences.get(i).residues().charAt(position++);
      }
      rows.add(new String(row));
    }
    return new Alignment(sequences.stream().map(Sequence::header).toList(), rows);
  }

  /** Counts a point's positions from the sequences' starts. */
  IntUnaryOperator inWhole(int[] point) {
    int[] from = stretch.from();
    return i -> from[i] + point[i];
  }

  private static IntPredicate members(long move) {
    return i -> (move >>> i & 1) == 1;
  }

  private static int sum(long rows, long ends, int inner, int end) {
    return inner * Long.bitCount(rows) + (end - inner) * Long.bitCount(rows & ends);
  }
}
