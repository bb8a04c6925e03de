package dev.tierstar.model.lattice;

import dev.tierstar.model.blocks.Block;
import dev.tierstar.model.text.Letters;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** What the letters of two blocks' columns cost each other under a matrix. */
public final class BlockLetters implements PairCosts {
  private final MatrixCosts matrix;
  private final List<Block> blocks;
  private final List<Composition> compositions;
  private final long mostPairs;

  /** Takes the costs of the blocks' rows. */
  public BlockLetters(MatrixCosts matrix, List<Block> blocks) {
    int[] sizes = blocks.stream().mapToInt(Block::size).sorted().toArray();
    this.matrix = matrix;
    this.blocks = blocks;
    this.compositions = blocks.stream().map(block -> composition(matrix, block)).toList();
    this.mostPairs =
        sizes.length < 2 ? 0 : (long) sizes[sizes.length - 1] * sizes[sizes.length - 2];
  }

  /** Returns the most pairs of rows that two of the blocks have between them. */
  public long mostPairs() {
    return mostPairs;
  }

  /** Returns the commonest letter of each of a block's columns. */
  public String consensus(int block) {
    char[] letters = new char[blocks.get(block).columns()];
    for (int column = 0; column < letters.length; column++) {
      letters[column] = Letters.letter(compositions.get(block).commonest(column));
    }
    return new String(letters);
  }

  /** Returns what the letters within the blocks' columns cost each other. */
  public long ownCost() {
    return IntStream.range(0, blocks.size())
        .mapToLong(i -> IntStream.range(0, blocks.get(i).columns()).mapToLong(x -> own(i, x)).sum())
        .sum();
  }

  @Override
  public int cost(int first, int x, int second, int y) {
    int[] cost = new int[1];
    row(first, x, second, y, y + 1, cost, 0);
    return cost[0];
  }

  @Override
  public int least() {
    return Math.toIntExact(Math.min(0, matrix.least()) * mostPairs);
  }

  @Override
  public int largest() {
    return Math.toIntExact(Math.max(0, matrix.largest()) * mostPairs);
  }

  @Override
  public void row(int first, int x, int second, int from, int to, int[] costs, int at) {
    if (matrix.areZero()) {
      Arrays.fill(costs, at, at + to - from, 0);
      return;
    }
    int[] byLetter = new int[Letters.COUNT];
    compositions.get(first).against(x, matrix.byLetters, byLetter);
    Composition columns = compositions.get(second);
    for (int y = from; y < to; y++) {
      costs[at + y - from] = (int) columns.weigh(y, byLetter);
    }
  }

  @Override
  public long column(BitSet members, IntUnaryOperator position) {
    return matrix.areZero()
        ? 0
        : Composition.of(members, position, this::addColumn).within(0, matrix.byLetters)
            - members.stream().mapToLong(i -> own(i, position.applyAsInt(i))).sum();
  }

  @Override
  public ColumnCosts between(Clade first, Clade second, int[] origin) {
    return matrix.areZero()
        ? matrix.between(first, second, origin)
        : Composition.of(first, origin, this::addColumn)
            .with(Composition.of(second, origin, this::addColumn), matrix.byLetters);
  }

  private long own(int block, int column) {
    return compositions.get(block).within(column, matrix.byLetters);
  }

  private void addColumn(Composition target, int block, int column) {
    target.add(compositions.get(block), column);
  }

  private static Composition composition(MatrixCosts matrix, Block block) {
    Composition composition = new Composition(block.columns());
    int[] point = new int[block.distinct()];
    for (int column = 0; column < block.columns(); column++) {
      for (int member = 0; member < point.length; member++) {
        int[] layout = block.layouts().get(member);
        if (point[member] < layout.length && layout[point[member]] == column) {
          composition.add(
              matrix.codes[block.rows().get(member)][point[member]++], block.multiplicity());
        }
      }
      composition.endColumn();
    }
    return composition;
  }
}
