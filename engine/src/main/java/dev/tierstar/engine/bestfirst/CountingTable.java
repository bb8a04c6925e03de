package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.graph.Predecessors;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.storage.memory.NodeTable;

/**
 * Open and closed lists in which each node counts its predecessors that have yet to be expanded. A
 * closed node whose count is zero can never be generated again, so it is in the <em>kernel</em>.
 */
abstract class CountingTable extends OpenClosedTable {
  private final Predecessors predecessors;

  /** A node's note holds so many flags, and above them the count. */
  private final int flags;

  CountingTable(Search search, int flags) {
    super(search, ((search.graph().predecessors().most() + 1) << flags) - 1);
    this.predecessors = search.graph().predecessors();
    this.flags = flags;
  }

  /** A pruned edge should still be counted off. A count that stays too high only keeps its node. */
  @Override
  long generationLimit() {
    return predecessors.countsPrunedMoves() ? Expander.NO_LIMIT : search.limit();
  }

  /** Takes a successor, and counts one predecessor off it. Returns its slot, if it has one. */
  final int countOff(long[] words, int at) {
    long before = table.size();
    int slot =
        -words[at + nodes.minusF] <= search.limit() ? relax(words, at) : table.find(words, at);
    if (slot != NodeTable.NONE) {
      long old = packed.note(slot);
      long count = table.size() > before ? predecessors.of(words, at) : old >> flags;
      packed.setNote(slot, Math.max(0, count - 1) << flags | (old & ((1L << flags) - 1)));
    }
    return slot;
  }

  final boolean isInKernel(int slot) {
    return packed.f(slot) == Nodes.CLOSED && packed.note(slot) >> flags == 0;
  }
}
