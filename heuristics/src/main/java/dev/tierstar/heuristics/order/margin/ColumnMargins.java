package dev.tierstar.heuristics.order.margin;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Profile;
import java.util.BitSet;

/**
 * What the pairs must pay between them, above their optima, in any alignment that lacks a column.
 *
 * <p>Such an alignment either parts the column's residues, or keeps them together and puts another
 * sequence elsewhere beside them. In the second branch node that sequence makes a detour in its
 * pair with each of them. In the first, some residue b is parted from a chosen one a, and then
 * every other residue is parted from a or from b. Either way many pairs pay, which is why columns
 * are certain long before the gap is as small as one pair's reduced cost.
 */
public final class ColumnMargins {
  private ColumnMargins() {}

  /** Returns the margin of each column of an alignment, in the reduced costs' grains. */
  public static long[] of(Profile alignment, ReducedCosts[] pairs) {
    int sequences = alignment.sequences();
    long[] margins = new long[alignment.columns()];
    int[] point = new int[sequences];
    int[][] rows = new int[sequences][sequences];
    for (int column = 0; column < margins.length; column++) {
      BitSet move = alignment.column(column);
      int[] members = move.stream().toArray();
      for (int i : members) {
        point[i]++;
        for (int j = 0; j < sequences; j++) {
          rows[j][i] =
              i == j
                  ? 0
                  : i < j
                      ? pairs[EventCosts.index(i, j)].ofFirst[point[i]]
                      : pairs[EventCosts.index(j, i)].ofSecond[point[i]];
        }
      }
      margins[column] = margin(rows, members, move);
    }
    return margins;
  }

  /** {@code rows[j][i]} is the reduced cost of member i in its pair with any sequence j. */
  private static long margin(int[][] rows, int[] members, BitSet move) {
    long margin = Long.MAX_VALUE;
    int root = members[0];
    long firmest = 0;
    for (int j = 0; j < rows.length; j++) {
      long sum = 0;
      for (int i : members) {
        sum += rows[j][i];
      }
      if (!move.get(j)) {
        margin = Math.min(margin, sum);
      } else if (sum > firmest) {
        firmest = sum;
        root = j;
      }
    }
    for (int parted : members) {
      long sum = rows[root][parted];
      for (int i : members) {
        sum += Math.min(rows[root][i], rows[parted][i]);
      }
      margin = parted == root ? margin : Math.min(margin, sum);
    }
    return margin;
  }
}
