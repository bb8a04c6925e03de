package dev.tierstar.model.library;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.blocks.Block;
import dev.tierstar.model.blocks.Blocks;
import dev.tierstar.model.lattice.BlockLetters;
import dev.tierstar.model.lattice.MatrixCosts;
import dev.tierstar.model.lattice.PairCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.text.Declared;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes the problem of aligning blocks from that of aligning their rows. */
public final class BlockProblems {
  private final Problem rows;
  private final List<Block> blocks;

  private BlockProblems(Problem rows, List<Block> blocks) {
    this.rows = rows;
    this.blocks = blocks;
  }

  /**
   * Returns the problem itself if each block has one row. Any weights of its blocks' columns go in
   * the array store.
   *
   * @throws InputException if the blocks are too large for their costs
   */
  public static Problem of(Problem rows, List<Block> blocks, ArrayStore arrays, Workers workers) {
    return blocks.size() == rows.size()
        ? rows
        : new BlockProblems(rows, blocks).problem(arrays, workers);
  }

  private Problem problem(ArrayStore arrays, Workers workers) {
    BlockLetters letters =
        new BlockLetters(new MatrixCosts(rows.sequences(), rows.costs().matrix()), blocks);
    PairCosts plain = LibraryCosts.lettersOf(rows).pairCosts();
    long dearest = letters.mostPairs() * Math.max(-plain.least(), plain.largest());
    requireFit(dearest);
    List<Sequence> standIns =
        Declared.as(
            Optional.of(Alphabet.of(rows.sequences())),
            IntStream.range(0, blocks.size())
                .mapToObj(i -> new Sequence(header(i), letters.consensus(i)))
                .toList());
    Blocks all = new Blocks(blocks, rows.costs());
    PairWeights library = LibraryCosts.libraryOf(rows).orElse(null);
    if (library == null) {
      return rows.ofBlocks(all, standIns, letters, letters.ownCost());
    }
    Links ofRows = library.links();
    int[] homes = Block.homes(blocks);
    PairMatrices sums =
        PairMatrices.of(
            Links.of(
                blocks.size(),
                own ->
                    standing(own)
                        .flatMap(row -> IntStream.of(ofRows.of(row)))
                        .map(row -> homes[row])
                        .distinct()
                        .toArray()),
            PairMatrices.lengths(standIns),
            arrays,
            workers,
            (first, second) -> sum(library, ofRows, blocks.get(first), blocks.get(second)));
    requireFit(dearest + Math.max(-sums.least(), sums.largest()));
    long own =
        workers.map(blocks, block -> ownWeight(library, ofRows, block)).stream()
            .reduce(0L, Long::sum);
    return rows.ofBlocks(
        all,
        standIns,
        new LibraryCosts(letters, new PairWeights(standIns, sums, library.certainty())),
        letters.ownCost() - own);
  }

  private static void requireFit(long dearest) {
    if (dearest > PairCosts.BLOCK_LIMIT) {
      throw new InputException(
          "the costs are too large for so many rows that keep their columns; divide them all by "
              + (dearest / PairCosts.BLOCK_LIMIT + 1)
              + " or more");
    }
  }

  private String header(int block) {
    return rows.sequences().get(blocks.get(block).rows().get(0)).header();
  }

  /** Returns the rows that stand for all of a block's. */
  private IntStream standing(int block) {
    Block own = blocks.get(block);
    return own.rows().stream().limit(own.distinct()).mapToInt(row -> row);
  }

  /** Returns the weights of two blocks' columns. */
  private static SparseMatrix sum(PairWeights library, Links links, Block first, Block second) {
    int times = first.multiplicity() * second.multiplicity();
    SparseMatrix.Builder sums = new SparseMatrix.Builder(first.columns(), second.columns());
    for (int j = 0; j < second.distinct(); j++) {
      for (int i : partnersIn(first, links, second.rows().get(j))) {
        SparseMatrix weights = library.matrix(first.rows().get(i), second.rows().get(j));
        sums.add(weights, first.layouts().get(i), second.layouts().get(j), times);
      }
    }
    return sums.build();
  }

  private static long ownWeight(PairWeights library, Links links, Block block) {
    if (block.areCopies()) {
      return block.size() * (block.size() - 1L) / 2 * block.columns() * library.certainty();
    }
    long total = 0;
    for (int j = 1; j < block.size(); j++) {
      for (int i : partnersIn(block, links, block.rows().get(j))) {
        total += i < j ? weight(library, block, i, j) : 0;
      }
    }
    return total;
  }

  /** Returns the places in a block of a row's partners that stand for the others there. */
  private static int[] partnersIn(Block block, Links links, int row) {
    List<Integer> members = block.rows().subList(0, block.distinct());
    return IntStream.of(links.of(row))
        .map(partner -> Collections.binarySearch(members, partner))
        .filter(place -> place >= 0)
        .toArray();
  }

  private static long weight(PairWeights library, Block block, int i, int j) {
    int[] upper = block.layouts().get(i);
    int[] lower = block.layouts().get(j);
    long total = 0;
    for (int x = 0, y = 0; x < upper.length && y < lower.length; ) {
      int order = Integer.compare(upper[x], lower[y]);
      total += order == 0 ? library.weight(block.rows().get(i), x, block.rows().get(j), y) : 0;
      x += order <= 0 ? 1 : 0;
      y += order >= 0 ? 1 : 0;
    }
    return total;
  }
}
