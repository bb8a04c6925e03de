package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.memory.NodeTable;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Open and closed lists that can forget the interior of the closed list.
 *
 * <p>Each node counts its predecessors that have yet to be expanded. A closed node whose count is
 * zero can never be generated again, so it is in the <em>kernel</em>, and only the way back needs
 * it. When memory runs short the kernel is deleted, but for the <em>relay</em> nodes that the
 * boundary points to; each survivor then points to its nearest surviving ancestor.
 */
final class SparseTable extends OpenClosedTable {
  /** A node's notes hold this flag, and above it the count. */
  private static final long RELAY = 2 * SAVED;

  private static final int COUNT_SHIFT = 2;

  /** With more sequences there are too many moves to list those that the limit prunes. */
  private static final int MOST_TO_LIST = 6;

  private static final int MAX_COUNT_BITS = 40;

  private final long[] node;
  private final long[] key;
  private final int[] point;

  SparseTable(Search search, long[] root) {
    super(search);
    this.node = new long[notes + 1];
    this.key = new long[nodes.keys.words()];
    this.point = new int[nodes.problem.size()];
    table.set(relax(root, 0), notes, RELAY);
  }

  /** A pruned edge should still be counted off. A count that stays too high only keeps its node. */
  @Override
  long generationLimit() {
    return nodes.problem.size() <= MOST_TO_LIST ? Expander.NO_LIMIT : search.limit();
  }

  @Override
  boolean makeRoom() {
    if (super.makeRoom()) {
      return true;
    }
    int before = table.size();
    deleteKernel();
    // Once the boundary alone nearly fills the table, deleting again and again is thrashing.
    return table.size() <= before - before / 16 && super.makeRoom();
  }

  /** Counts one predecessor off a successor. */
  @Override
  void admit(long[] words, int at) {
    int before = table.size();
    int number =
        -words[at + nodes.minusF] <= search.limit() ? relax(words, at) : table.find(words, at);
    if (number != NodeTable.NONE) {
      long old = table.get(number, notes);
      long count = table.size() > before ? predecessors(words, at) : old >> COUNT_SHIFT;
      table.set(number, notes, Math.max(0, count - 1) << COUNT_SHIFT | (old & (SAVED | RELAY)));
    }
  }

  /** The points before a point; with opening costs, the states of a state's one parent point. */
  private long predecessors(long[] words, int at) {
    nodes.keys.decode(words, at, nodes.keys.layer(words[at]), point);
    if (nodes.problem.largestOpening() > 0) {
      Problem.advance(point, nodes.keys.move(words, at), -1);
    }
    int[] start = search.subproblem().from().point();
    int advanced = 0;
    for (int i = 0; i < point.length; i++) {
      advanced += point[i] > start[i] ? 1 : 0;
    }
    return Math.max(1, (1L << Math.min(MAX_COUNT_BITS, advanced)) - 1);
  }

  private void deleteKernel() {
    BitSet kept = new BitSet(table.end());
    for (int number = 0; number < table.end(); number++) {
      if (table.holds(number) && !isInKernel(number)) {
        kept.set(number);
        int parent = parentOf(number);
        if (isInKernel(parent)) {
          table.set(parent, notes, table.get(parent, notes) | RELAY);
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
    kept.stream().forEach(this::touch);
    search.context().store().clear();
  }

  /** Links a node to its nearest ancestor that is to stay, and so on back to one already linked. */
  private void keepRelaysBehind(int first, BitSet kept) {
    for (int number = first; ; ) {
      int ancestor = parentOf(number);
      while (isInKernel(ancestor) && (table.get(ancestor, notes) & RELAY) == 0) {
        ancestor = parentOf(ancestor);
      }
      link(number, ancestor);
      if (kept.get(ancestor)) {
        return;
      }
      kept.set(ancestor);
      number = ancestor;
    }
  }

  private void link(int number, int ancestor) {
    Arrays.setAll(key, word -> table.get(ancestor, word));
    table.read(number, node);
    nodes.setParent(node, key, 0);
    for (int word = nodes.minusF + 1; word < notes; word++) {
      table.set(number, word, node[word]);
    }
  }

  private boolean isInKernel(int number) {
    return table.get(number, nodes.minusF) == -Nodes.CLOSED
        && table.get(number, notes) >> COUNT_SHIFT == 0;
  }

  private int parentOf(int number) {
    table.read(number, node);
    nodes.parentKey(node, key);
    return table.find(key, 0);
  }
}
