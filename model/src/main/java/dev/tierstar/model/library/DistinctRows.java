package dev.tierstar.model.library;

import dev.tierstar.model.Alignment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of an alignment as a library sees them. Copies that are aligned alike have the same
 * weights with every other row, so the first of them stands for all.
 */
public final class DistinctRows {
  private final PairWeights library;

  // By row: the one that stands for it, and how many it stands for.
  private final int[] firsts;
  private final int[] counts;

  /** By kind of sequence: its rows that stand for some. */
  private final List<List<Integer>> byKind;

  public DistinctRows(PairWeights library, Alignment alignment) {
    int[] kinds = library.kinds();
    this.library = library;
    this.firsts = new int[kinds.length];
    this.counts = new int[kinds.length];
    this.byKind =
        Stream.<List<Integer>>generate(ArrayList::new)
            .limit(library.matrices().sequences())
            .toList();
    List<String> rows = alignment.rows();
    for (int row = 0; row < kinds.length; row++) {
      List<Integer> known = byKind.get(kinds[row]);
      String own = rows.get(row);
      firsts[row] =
          known.stream()
              .filter(other -> rows.get(other).equalsIgnoreCase(own))
              .findFirst()
              .orElse(row);
      if (counts[firsts[row]]++ == 0) {
        known.add(row);
      }
    }
  }

  /** Returns the row that stands for one. */
  public int firstLike(int row) {
    return firsts[row];
  }

  /** Returns how many rows one stands for, which is 0 unless it is the first of them. */
  public int count(int row) {
    return counts[row];
  }

  /** Returns the other rows that stand for some, and whose pair with this one is weighed. */
  public int[] partners(int row) {
    return IntStream.of(library.matrices().links().circle(library.kinds()[row]))
        .flatMap(kind -> byKind.get(kind).stream().mapToInt(other -> other))
        .filter(other -> other != row)
        .toArray();
  }
}
