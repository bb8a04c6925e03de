package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.record.Layout;

/**
 * A table of nodes, each in as few words as hold it: mostly one of key, and one for the rest.
 *
 * <p>That word has g in its top bits, then F as its height above the bound at the start, then
 * whether the store has the node as it is. F gets a word of its own only if the search can climb
 * higher than those bits reach. A link follows, and then any words that the owner wants for notes.
 */
final class PackedNodes implements AutoCloseable {
  private static final long SAVED = 1;
  private static final int HEIGHT_SHIFT = 1;

  /** This leaves 41 bits for g, which is enough for any: see {@link Expander#NO_LIMIT}. */
  private static final int G_SHIFT = 23;

  private static final long CLOSED_HEIGHT = (1L << (G_SHIFT - HEIGHT_SHIFT)) - 1;

  final NodeTable table;

  /** The first of the owner's words. */
  final int notes;

  private final Nodes nodes;
  private final long floor;
  private final boolean packsF;
  private final int packed;
  private final int link;

  PackedNodes(Search search, int noteWords) {
    this.nodes = search.nodes();
    this.floor = search.bound().atStart();
    this.packsF =
        Math.min(search.limit(), search.context().status().cost()) - floor < CLOSED_HEIGHT - 1;
    this.packed = nodes.g;
    this.link = packed + (packsF ? 1 : 2);
    this.notes = link + nodes.layout.width() - nodes.link;
    // Without opening costs a node is just a point, and its key's move only shows the way back.
    long point = ~nodes.keys.moveMask();
    this.table =
        search
            .context()
            .store()
            .table(
                new Layout(packed, notes + noteWords - packed),
                new NodeTable.KeyMasks(nodes.problem.largestOpening() > 0 ? -1 : point, point));
  }

  /**
   * Returns the F that a node is kept with. No path costs less than the floor, and a node too high
   * for its bits is above the best alignment, so it will never be expanded.
   */
  long kept(long f) {
    return f == Nodes.CLOSED || !packsF
        ? f
        : floor + Math.max(0, Math.min(CLOSED_HEIGHT - 1, f - floor));
  }

  long g(int slot) {
    return table.get(slot, packed) >> G_SHIFT;
  }

  long f(int slot) {
    if (!packsF) {
      return table.get(slot, packed + 1);
    }
    long height = table.get(slot, packed) >> HEIGHT_SHIFT & CLOSED_HEIGHT;
    return height == CLOSED_HEIGHT ? Nodes.CLOSED : floor + height;
  }

  /** Sets a node's g, and an F that {@link #kept} gave. */
  void set(int slot, long g, long f) {
    table.set(
        slot,
        packed,
        g << G_SHIFT | (packsF ? Math.min(CLOSED_HEIGHT, f - floor) << HEIGHT_SHIFT : 0));
    if (!packsF) {
      table.set(slot, packed + 1, f);
    }
  }

  /** Gives a node the way back of another version: its move, and its link if it has one. */
  void setWayBack(int slot, long[] node, int at) {
    table.set(slot, packed - 1, node[at + packed - 1]);
    for (int word = link; word < notes; word++) {
      table.set(slot, word, node[at + nodes.link + word - link]);
    }
  }

  boolean isSaved(int slot) {
    return (table.get(slot, packed) & SAVED) != 0;
  }

  /** Notes whether the store has a node as it is. To {@link #set} it says that it has not. */
  void setSaved(int slot, boolean saved) {
    table.set(slot, packed, (table.get(slot, packed) & ~SAVED) | (saved ? SAVED : 0));
  }

  /** Spells a node out as the record that {@link Nodes} describes. */
  void read(int slot, long[] node) {
    for (int word = 0; word < packed; word++) {
      node[word] = table.get(slot, word);
    }
    node[nodes.g] = g(slot);
    node[nodes.minusF] = -f(slot);
    for (int word = link; word < notes; word++) {
      node[nodes.link + word - link] = table.get(slot, word);
    }
  }

  @Override
  public void close() {
    table.close();
  }
}
