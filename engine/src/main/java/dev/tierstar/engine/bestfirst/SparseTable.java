package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.graph.Search;
import java.util.Arrays;

/**
 * Open and closed lists that can forget the interior of the closed list.
 *
 * <p>Only the way back needs the kernel. When memory runs short the kernel is deleted, but for the
 * <em>relay</em> nodes that the boundary points to; each survivor then points to its nearest
 * surviving ancestor.
 */
final class SparseTable extends CountingTable {
  // The flags of a node's note.
  private static final long RELAY = 1;
  private static final long STAYS = 2;
  private static final int FLAGS = 2;

  /**
   * A deletion adds at most one link past a parent for so many nodes. Such links take RAM before
   * any is freed, and the paths that go without them stay whole.
   */
  private static final int NODES_PER_SHORTCUT = 16;

  private final long[] node;
  private final long[] key;

  private long shortcutsLeft;

  SparseTable(Search search, long[] root) {
    super(search, FLAGS);
    this.node = new long[nodes.layout.width()];
    this.key = new long[nodes.g];

    mark(relax(root, 0), RELAY);
  }

  @Override
  boolean makeRoom() {
    if (super.makeRoom()) {
      return true;
    }
    long before = table.size();
    search.counts().inRam(size(), bytes());
    deleteKernel();
    search.counts().deleted.add(before - table.size());
    // Once the boundary alone nearly fills the table, deleting again and again is thrashing.
    return table.size() <= before - before / 8 && super.makeRoom();
  }

  @Override
  void admit(long[] words, int at) {
    countOff(words, at);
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
    search.resources().store().clear();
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

  private boolean has(int slot, long flag) {
    return (packed.note(slot) & flag) != 0;
  }

  private void mark(int slot, long flag) {
    packed.setNote(slot, packed.note(slot) | flag);
  }
}
