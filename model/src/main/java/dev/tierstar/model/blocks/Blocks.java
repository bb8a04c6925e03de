package dev.tierstar.model.blocks;

import dev.tierstar.model.CostModel;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * A family's rows, each in one block, and what the gaps of a column of blocks cost.
 *
 * <p>What a block costs as an alignment of its own is the same in every alignment of the blocks,
 * and no column is charged for it. A column pays for the pairs of rows from different blocks, and
 * for what it adds within a block by being inserted there.
 */
public final class Blocks {
  private final List<Block> blocks;
  private final Shape[] shapes;
  private final Gaps[] gaps;
  private final int gapGap;
  private final int rows;

  public Blocks(List<Block> blocks, CostModel costs) {
    this.blocks = List.copyOf(blocks);
    this.shapes =
        blocks.stream().map(each -> Shape.of(each.layouts(), each.columns())).toArray(Shape[]::new);
    this.gaps =
        Stream.of(shapes).map(each -> new Gaps(each, Gaps.Prices.of(costs))).toArray(Gaps[]::new);
    this.gapGap = costs.gapGap();
    this.rows = blocks.stream().mapToInt(Block::size).sum();
  }

  public List<Block> all() {
    return blocks;
  }

  public Gaps gaps(int block) {
    return gaps[block];
  }

  /** Returns the rows of the median block. */
  public int typicalSize() {
    return blocks.stream().mapToInt(Block::size).sorted().toArray()[(blocks.size() - 1) / 2];
  }

  /** Returns what the blocks' own gaps cost. */
  public long ownGapCost() {
    return Stream.of(gaps).mapToLong(each -> each.alone(gapGap)).sum();
  }

  /**
   * Returns the shape of an alignment of some blocks.
   *
   * @param from by block: the first of its columns that the alignment has
   * @param columnsOf gives where the alignment has a block's columns
   */
  public Shape shape(List<Integer> members, int[] from, int columns, IntFunction<int[]> columnsOf) {
    Shape shape = Shape.blank(members.stream().mapToInt(i -> shapes[i].rows()).sum(), columns);
    members.forEach(i -> shape.add(shapes[i], from[i], columnsOf.apply(i)));
    return shape.summed();
  }

  /** Returns what the gaps of a column at a point cost, but for opening them. */
  public long gapCost(IntUnaryOperator point, IntPredicate move) {
    long residues = 0;
    long charge = 0;
    long own = 0;
    for (int i = 0; i < gaps.length; i++) {
      boolean moves = move.test(i);
      int place = point.applyAsInt(i);
      int count = gaps[i].residues(place, moves);
      long extension = gaps[i].extension(place, moves);
      residues += count;
      charge += extension;
      own += moves ? count * extension + gapGap * Gaps.pairs(gaps[i].rows - count) : 0;
    }
    return residues * charge + gapGap * Gaps.pairs(rows - residues) - own;
  }

  /** Returns what a column at a point pays to open gaps, after another. */
  public long openingCost(IntUnaryOperator point, IntPredicate before, IntPredicate move) {
    long residues = 0;
    long charge = 0;
    long keptResidues = 0;
    long keptCharge = 0;
    long own = 0;
    for (int i = 0; i < gaps.length; i++) {
      Gaps block = gaps[i];
      boolean moves = move.test(i);
      boolean moved = before.test(i);
      int place = point.applyAsInt(i);
      residues += block.residues(place, moves);
      charge += block.opening(place, moves);
      keptResidues += block.keptResidues(place, moves, moved);
      keptCharge += block.keptOpening(place, moves, moved);
      own +=
          block.residues(place, moves) * block.opening(place, moves)
              - block.reopening(place, moves, false);
    }
    return residues * charge - keptResidues * keptCharge - own;
  }
}
