package dev.tierstar.engine.bestfirst;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.record.RecordBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Sparse-memory A* (Zhou and Hansen 2003).
 *
 * <p>Each node counts its predecessors that have yet to be expanded. A closed node whose count is
 * zero can never be generated again, so it is in the <em>kernel</em>, and only the way back needs
 * it. When memory runs short the kernel is deleted, but for the <em>relay</em> nodes that the
 * boundary points to; each survivor then points to its nearest surviving ancestor.
 */
final class SparseAStar implements InMemory, Expansion.Listener {
  private static final int MOST_TO_LIST = 6;
  private static final int MAX_COUNT_BITS = 40;

  private final Search search;
  private final Nodes nodes;
  private final OpenClosedTable frontier;
  private final NodeTable table;
  private final Expansion expansion;
  private final long[] node;
  private final long[] key;

  // Successors wait here, each with its number of predecessors, to be fetched together.
  private final RecordBuffer arrivals;
  private final LongArrayList arrivalCounts = new LongArrayList();

  SparseAStar(Search search, long[] root) {
    this.search = search;
    this.nodes = search.nodes();
    this.frontier = new OpenClosedTable(search);
    this.table = frontier.table;
    // An edge that the upper bound prunes should still be counted off, where there are few enough
    // to list. A count that stays too high only keeps its node.
    boolean listAll = nodes.problem.size() <= MOST_TO_LIST;
    this.expansion = new Expansion(search, listAll ? Expander.NO_LIMIT : search.limit(), this);
    this.node = new long[frontier.notes + 1];
    this.arrivals = new RecordBuffer(nodes.layout);
    this.key = new long[nodes.keys.words()];
    table.set(frontier.relax(root, 0), frontier.notes, OpenClosedTable.RELAY);
  }

  @Override
  public long leastF() {
    return frontier.leastF();
  }

  @Override
  public boolean advance() {
    if (!frontier.hasRoom()) {
      int before = table.size();
      deleteKernel();
      // Once the boundary alone nearly fills the table, deleting again and again is thrashing.
      if (table.size() > before - before / 16 || !frontier.hasRoom()) {
        return false;
      }
    }
    frontier.expandBest(expansion);
    admitArrivals();
    search.context().status().holding(table.size());
    return true;
  }

  @Override
  public void successor(long[] successor, int[] point, long move) {
    arrivals.append(successor, 0);
    arrivalCounts.add(predecessors(point, move));
    if (arrivals.size() == OpenClosedTable.HEADROOM) {
      admitArrivals();
    }
  }

  @Override
  public void expanded(long[] expanded, int number) {
    frontier.settle(expanded, number);
  }

  @Override
  public Optional<long[]> find(long[] wanted) {
    return frontier.find(wanted);
  }

  @Override
  public void save() {
    frontier.save();
  }

  @Override
  public void close() {
    frontier.close();
  }

  /** Relaxes the successors that have gathered, and counts one predecessor off each. */
  private void admitArrivals() {
    table.prefetch(arrivals);
    long[] words = arrivals.words();
    for (int i = 0; i < arrivals.size(); i++) {
      int at = i * frontier.notes;
      int before = table.size();
      int number =
          -words[at + nodes.minusF] <= search.limit()
              ? frontier.relax(words, at)
              : table.find(words, at);
      if (number != NodeTable.NONE) {
        long notes = table.get(number, frontier.notes);
        long count =
            table.size() > before ? arrivalCounts.get(i) : notes >> OpenClosedTable.COUNT_SHIFT;
        long flags = notes & (OpenClosedTable.SAVED | OpenClosedTable.RELAY);
        table.set(
            number, frontier.notes, Math.max(0, count - 1) << OpenClosedTable.COUNT_SHIFT | flags);
      }
    }
    arrivals.clear();
    arrivalCounts.elementsCount = 0;
  }

  /** The points before a point; with opening costs, the states of a state's one parent point. */
  private long predecessors(int[] parent, long move) {
    long advanced = nodes.problem.largestOpening() == 0 ? move : 0;
    int[] start = search.subproblem().from().point();
    for (int i = 0; i < parent.length; i++) {
      advanced |= parent[i] > start[i] ? 1L << i : 0;
    }
    return Math.max(1, (1L << Math.min(MAX_COUNT_BITS, Long.bitCount(advanced))) - 1);
  }

  private void deleteKernel() {
    BitSet kept = new BitSet(table.end());
    for (int number = 0; number < table.end(); number++) {
      if (table.holds(number) && !isInKernel(number)) {
        kept.set(number);
        int parent = parentOf(number);
        if (isInKernel(parent)) {
          table.set(
              parent, frontier.notes, table.get(parent, frontier.notes) | OpenClosedTable.RELAY);
        }
      }
    }
    BitSet boundary = (BitSet) kept.clone();
    boundary.stream().forEach(number -> keepRelaysBehind(number, kept));
    for (int number = kept.nextClearBit(0);
        number < table.end();
        number = kept.nextClearBit(number + 1)) {
      if (table.holds(number)) {
        table.remove(number);
      }
    }
    // A checkpoint's copies may point to nodes that were deleted before they were ever saved.
    kept.stream().forEach(frontier::touch);
    search.context().store().clear();
  }

  /** Links a node to its nearest ancestor that is to stay, and so on back to one already linked. */
  private void keepRelaysBehind(int first, BitSet kept) {
    for (int number = first; ; ) {
      int ancestor = parentOf(number);
      while (isInKernel(ancestor)
          && (table.get(ancestor, frontier.notes) & OpenClosedTable.RELAY) == 0) {
        ancestor = parentOf(ancestor);
      }
      point(number, ancestor);
      if (kept.get(ancestor)) {
        return;
      }
      kept.set(ancestor);
      number = ancestor;
    }
  }

  private void point(int number, int ancestor) {
    Arrays.setAll(key, word -> table.get(ancestor, word));
    table.read(number, node);
    nodes.setParent(node, key, 0);
    for (int word = nodes.minusF + 1; word < frontier.notes; word++) {
      table.set(number, word, node[word]);
    }
  }

  private boolean isInKernel(int number) {
    return table.get(number, nodes.minusF) == -Nodes.CLOSED
        && table.get(number, frontier.notes) >> OpenClosedTable.COUNT_SHIFT == 0;
  }

  private int parentOf(int number) {
    table.read(number, node);
    nodes.parentKey(node, key);
    return table.find(key, 0);
  }
}
