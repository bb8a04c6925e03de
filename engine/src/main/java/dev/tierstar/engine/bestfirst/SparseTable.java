package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.memory.NodeTable;
import java.util.Arrays;

/**
 * Open and closed lists that can forget the interior of the closed list.
 *
 * <p>Each node counts its predecessors that have yet to be expanded. A closed node whose count is
 * zero can never be generated again, so it is in the <em>kernel</em>, and only the way back needs
 * it. When memory runs short the kernel is deleted, but for the <em>relay</em> nodes that the
 * boundary points to; each survivor then points to its nearest surviving ancestor.
 */
final class SparseTable extends OpenClosedTable {
  // A node's note holds these flags, and above them the count.
  private static final long RELAY = 1;
  private static final long STAYS = 2;
  private static final int COUNT_SHIFT = 2;

  /**
   * With more states before a point than this, most are pruned and never expanded, so few counts
   * reach zero however many edges are listed.
   */
  private static final int MOST_TO_LIST = 64;

  private static final int MAX_COUNT_BITS = 40;

  /**
   * A deletion adds at most one link past a parent for so many nodes. Such links take RAM before
   * any is freed, and the paths that go without them stay whole.
   */
  private static final int NODES_PER_SHORTCUT = 16;

  private final long[] node;
  private final long[] key;
  private final int[] point;
  private long shortcutsLeft;

  SparseTable(Search search, long[] root) {
    super(search, movesOf(search.nodes().problem.size()) << COUNT_SHIFT | STAYS | RELAY);
    this.node = new long[nodes.layout.width()];
    this.key = new long[nodes.keys.words()];
    this.point = new int[nodes.problem.size()];
    mark(relax(root, 0), RELAY);
  }

  /** A pruned edge should still be counted off. A count that stays too high only keeps its node. */
  @Override
  long generationLimit() {
    double statesBefore =
        Math.pow(nodes.problem.largestOpening() > 0 ? 4 : 2, nodes.problem.size());
    return statesBefore <= MOST_TO_LIST ? Expander.NO_LIMIT : search.limit();
  }

  @Override
  boolean makeRoom() {
    if (super.makeRoom()) {
      return true;
    }
    long before = table.size();
    search.counts().inRam(this);
    deleteKernel();
    search.counts().deleted.add(before - table.size());
    // Once the boundary alone nearly fills the table, deleting again and again is thrashing.
    return table.size() <= before - before / 8 && super.makeRoom();
  }

  /** Counts one predecessor off a successor. */
  @Override
  void admit(long[] words, int at) {
    long before = table.size();
    int slot =
        -words[at + nodes.minusF] <= search.limit() ? relax(words, at) : table.find(words, at);
    if (slot != NodeTable.NONE) {
      long old = packed.note(slot);
      long count = table.size() > before ? predecessors(words, at) : old >> COUNT_SHIFT;
      packed.setNote(slot, Math.max(0, count - 1) << COUNT_SHIFT | (old & RELAY));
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
    return Math.max(1, movesOf(advanced));
  }

  private static long movesOf(int sequences) {
    return (1L << Math.min(MAX_COUNT_BITS, sequences)) - 1;
  }

  private void deleteKernel() {
    shortcutsLeft = table.size() / NODES_PER_SHORTCUT;
    table.forEach(
        slot -> {
          if (!isInKernel(slot)) {
            mark(slot, STAYS);
            int parent = ancestorOf(slot);
            mark(parent, isInKernel(parent) ? RELAY : 0);
          }
        });
    table.forEach(
        slot -> {
          if (!isInKernel(slot)) {
            keepRelaysBehind(slot);
          }
        });
    packed.retainIf(slot -> has(slot, STAYS));
    // A checkpoint's copies may point to nodes that were deleted before they were ever saved.
    table.forEach(
        slot -> {
          packed.setNote(slot, packed.note(slot) & ~STAYS);
          packed.setSaved(slot, false);
        });
    search.context().store().clear();
  }

  /** Links a node to its nearest ancestor that is to stay, and so on back to one already linked. */
  private void keepRelaysBehind(int first) {
    for (int slot = first; ; ) {
      int ancestor = ancestorOf(slot);
      if (shortcutsLeft > 0 && canGo(ancestor)) {
        while (canGo(ancestor)) {
          ancestor = ancestorOf(ancestor);
        }
        link(slot, ancestor);
        shortcutsLeft--;
      }
      if (has(ancestor, STAYS)) {
        return;
      }
      mark(ancestor, STAYS);
      slot = ancestor;
    }
  }

  private void link(int slot, int ancestor) {
    Arrays.setAll(key, word -> table.get(ancestor, word));
    packed.read(slot, node);
    nodes.link(node, 0, key, 0);
    packed.setWayBack(slot, node, 0);
  }

  private int ancestorOf(int slot) {
    packed.read(slot, node);
    nodes.ancestorKey(node, key);
    return table.find(key, 0);
  }

  private boolean canGo(int slot) {
    return isInKernel(slot) && !has(slot, RELAY);
  }

  private boolean isInKernel(int slot) {
    return packed.f(slot) == Nodes.CLOSED && packed.note(slot) >> COUNT_SHIFT == 0;
  }

  private boolean has(int slot, long flag) {
    return (packed.note(slot) & flag) != 0;
  }

  private void mark(int slot, long flag) {
    packed.setNote(slot, packed.note(slot) | flag);
  }
}
