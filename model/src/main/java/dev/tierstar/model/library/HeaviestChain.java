package dev.tierstar.model.library;

/**
 * The heaviest pairings of a matrix that rise in both rows and columns. Where gaps are free, that
 * is the best alignment of two. It takes time by the entries and not by the cells (Jacobson and Vo
 * 1992).
 *
 * @param partners by row: its column in the chain, or -1
 */
@SuppressWarnings("ArrayRecordComponent")
public record HeaviestChain(long weight, int[] partners) {
  public static HeaviestChain of(SparseMatrix weights) {
    // Entries count from 1 here, and 0 is the empty chain. By entry: the best chain that it ends.
    long[] totals = new long[weights.entries() + 1];
    int[] previous = new int[totals.length];
    // A Fenwick tree over the columns, of the entry that ends the best chain in each range.
    int[] tree = new int[weights.columns() + 1];
    for (int row = 0; row < weights.rows(); row++) {
      for (int entry = weights.start(row + 1); entry > weights.start(row); entry--) {
        int column = weights.column(entry - 1);
        previous[entry] = bestBefore(column, tree, totals);
        totals[entry] = totals[previous[entry]] + weights.value(entry - 1);
        for (int at = column + 1;
            at < tree.length && totals[tree[at]] < totals[entry];
            at += at & -at) {
          tree[at] = entry;
        }
      }
    }
    int last = bestBefore(weights.columns(), tree, totals);
    int[] partners = new int[weights.rows()];
    for (int row = partners.length - 1, entry = last; row >= 0; row--) {
      boolean paired = entry > weights.start(row);
      partners[row] = paired ? weights.column(entry - 1) : -1;
      entry = paired ? previous[entry] : entry;
    }
    return new HeaviestChain(totals[last], partners);
  }

  private static int bestBefore(int column, int[] tree, long[] totals) {
    int best = 0;
    for (int at = column; at > 0; at &= at - 1) {
      best = totals[tree[at]] > totals[best] ? tree[at] : best;
    }
    return best;
  }
}
