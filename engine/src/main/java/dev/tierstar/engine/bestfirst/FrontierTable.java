package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.record.RecordBuffer;

/**
 * An open list with no closed list behind it: a node is deleted as soon as it cannot be generated
 * again.
 *
 * <p>Where moves can be undone, that is at once: the note of each neighbour marks the move back as
 * used. Elsewhere a closed node stands in for its predecessors until they have all been expanded.
 */
final class FrontierTable extends CountingTable {
  /** Slots move when a node is removed, so those to remove wait here until their batch is done. */
  private final RecordBuffer leaving;

  private final boolean marksMoves;

  FrontierTable(Search search, long[] root) {
    super(search, 0);
    this.marksMoves = nodes.usedMoves != Nodes.ABSENT;
    this.leaving = new RecordBuffer(nodes.layout);
    relax(root, 0);
  }

  @Override
  boolean makeRoom() {
    search.counts().inRam(size(), bytes());
    long before = table.size();
    for (int i = 0; i < leaving.size(); i++) {
      int slot = table.find(leaving.words(), i * nodes.layout.width());
      if (slot != NodeTable.NONE && canGo(slot)) {
        table.remove(slot);
      }
    }
    leaving.clear();
    search.counts().deleted.add(before - table.size());
    return super.makeRoom();
  }

  @Override
  void admit(long[] words, int at) {
    if (marksMoves) {
      // Even a node beyond the limit must keep its marks, in case a cheaper path reaches it.
      int slot = relax(words, at);
      packed.setNote(slot, packed.note(slot) | words[at + nodes.usedMoves]);
      return;
    }
    int slot = countOff(words, at);
    if (slot != NodeTable.NONE && canGo(slot)) {
      leaving.append(words, at);
    }
  }

  @Override
  long[] read(int slot) {
    long[] node = super.read(slot);
    if (marksMoves) {
      node[nodes.usedMoves] = packed.note(slot);
    }
    return node;
  }

  @Override
  public void expanded(long[] node, boolean relay) {
    super.expanded(node, relay);
    leaving.append(node, 0);
  }

  /** The nodes that were saved open, and have been deleted since, must leave the store too. */
  @Override
  public void save() {
    search.resources().store().clear();
    table.forEach(slot -> packed.setSaved(slot, false));
    super.save();
  }

  private boolean canGo(int slot) {
    return marksMoves ? packed.f(slot) == Nodes.CLOSED : isInKernel(slot);
  }
}
