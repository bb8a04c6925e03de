package dev.tierstar.model.library;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.blocks.Block;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.MatrixCosts;
import dev.tierstar.model.lattice.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Says which of a family's rows are searched as one block. */
public final class Grouping {
  /**
   * A family of more rows is <em>vast</em>. Its copies are not grouped, since two blocks of them
   * could cost each other more than a table holds, and nothing looks at all of its pairs.
   */
  public static final int VAST = 2000;

  private Grouping() {}

  /**
   * Returns a block for each kept alignment, whose rows are the problem's first, and then those of
   * the other rows. In a family too large for a lattice, copies are one block wherever some optimum
   * is known to align them alike.
   */
  public static List<Block> of(Problem rows, List<Alignment> kept) {
    List<Block> blocks = new ArrayList<>();
    int next = 0;
    for (Alignment alignment : kept.stream().map(Columns::compact).toList()) {
      blocks.add(blockOf(alignment, next));
      next += alignment.rows().size();
    }
    // Costs of another source may tell copies apart.
    int[] kinds =
        rows.pairCosts() instanceof MatrixCosts
            ? kinds(rows.sequences())
            : LibraryCosts.libraryOf(rows)
                .map(PairWeights::kinds)
                .orElseGet(() -> IntStream.range(0, rows.size()).toArray());
    Map<Integer, List<Integer>> byKind = new LinkedHashMap<>();
    IntStream.range(next, rows.size())
        .forEach(row -> byKind.computeIfAbsent(kinds[row], unused -> new ArrayList<>()).add(row));
    for (List<Integer> copies : byKind.values()) {
      String residues = rows.sequences().get(copies.get(0)).residues();
      if (copies.size() == 1 || matchesItselfBest(residues, rows.costs())) {
        blocks.add(Block.ofCopies(copies, residues.length()));
      } else {
        copies.forEach(row -> blocks.add(Block.ofCopies(List.of(row), residues.length())));
      }
    }
    // Blocks of one row each are then the rows themselves, in their order.
    blocks.sort(Comparator.comparing(block -> block.rows().get(0)));
    return blocks;
  }

  /**
   * Numbers the distinct sequences of a family, in their order. In one that has a lattice or is
   * vast, each sequence counts as distinct.
   */
  public static int[] kinds(List<Sequence> sequences) {
    if (sequences.size() <= Problem.LATTICE || sequences.size() > VAST) {
      return IntStream.range(0, sequences.size()).toArray();
    }
    Map<String, Integer> numbers = new HashMap<>();
    int[] kinds = new int[sequences.size()];
    for (int row = 0; row < kinds.length; row++) {
      String residues = sequences.get(row).residues().toUpperCase(Locale.ROOT);
      numbers.putIfAbsent(residues, numbers.size());
      kinds[row] = requireNonNull(numbers.get(residues));
    }
    return kinds;
  }

  private static Block blockOf(Alignment filled, int firstRow) {
    return new Block(
        IntStream.range(firstRow, firstRow + filled.rows().size()).boxed().toList(),
        filled.rows().stream().map(Columns::ofResidues).toList(),
        filled.columns(),
        filled.rows().size() == 1);
  }

  /**
   * Whether no alignment of a sequence with itself is cheaper than the one without gaps, counting
   * the pairs of gaps in the columns that other rows make.
   *
   * <p>Then copies may be kept together. In any alignment, give them all the row of the one that
   * costs least against the other sequences, and drop the columns that are left empty. No step of
   * that raises the cost.
   */
  private static boolean matchesItselfBest(String residues, CostModel costs) {
    SubstitutionMatrix matrix = costs.matrix();
    int[] letters = residues.chars().distinct().toArray();
    for (int a : letters) {
      int own = matrix.cost((char) a, (char) a);
      if (own + costs.gapGap() > 2 * Math.min(costs.gapExtend(), costs.endGapExtend())
          || IntStream.of(letters)
              .anyMatch(
                  b ->
                      2 * matrix.cost((char) a, (char) b)
                          < own + matrix.cost((char) b, (char) b))) {
        return false;
      }
    }
    return true;
  }
}
