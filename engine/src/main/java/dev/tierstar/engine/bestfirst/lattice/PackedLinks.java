package dev.tierstar.engine.bestfirst.lattice;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.record.Layout;
import java.util.Arrays;

/**
 * The links of a table's nodes. Most lead to a parent, and one move is enough to name that: the
 * parent's own where keys hold moves, and otherwise the move from it. Only the links that lead
 * further back are spelled out, in a table of their own.
 */
final class PackedLinks implements AutoCloseable {
  /** Stands for a link that no move names. */
  private static final long FAR = 0;

  private final Nodes nodes;
  private final StateKeys keys;
  private final NodeTable table;
  private final BitFields.Field parent;
  private final NodeTable far;
  private final long[] origin;
  private final long[] words;
  private final int[] step;

  /** The {@code parent} field of the table must have room for any move. */
  PackedLinks(LatticeNodes coding, NodeTable table, BitFields.Field parent, NodeStore store) {
    this.nodes = coding.nodes;
    this.keys = coding.keys;
    this.table = table;
    this.parent = parent;
    this.far = store.table(new Layout(nodes.g, nodes.g), new NodeTable.KeyMasks(-1, -1));
    this.origin = new long[nodes.g];
    this.words = new long[nodes.g];
    this.step = new int[coding.problem.size()];
  }

  /** Gives the node in a slot the link of the record that starts at {@code at}. */
  void write(int slot, long[] node, int at) {
    int link = at + nodes.link;
    long move = nameOfParent(node, at);
    linkToParent(node, at, move, words, 0);
    if (move != FAR && Arrays.equals(words, 0, nodes.g, node, link, link + nodes.g)) {
      parent.set(table, slot, move);
      return;
    }
    parent.set(table, slot, FAR);
    int entry = far.claim(far.ticket(node, at), node, at);
    for (int word = 0; word < nodes.g; word++) {
      far.set(entry, nodes.g + word, node[link + word]);
    }
  }

  /** Fills in the link of a record that has the key of the node in a slot. */
  void read(int slot, long[] node) {
    long move = parent.get(table, slot);
    if (move != FAR) {
      linkToParent(node, 0, move, node, nodes.link);
      return;
    }
    int entry = far.find(node, 0);
    for (int word = 0; word < nodes.g; word++) {
      node[nodes.link + word] = far.get(entry, nodes.g + word);
    }
  }

  /** Forgets the far links of nodes that are gone, or that have found a parent since. */
  void dropUnused() {
    far.retainIf(
        entry -> {
          Arrays.setAll(words, word -> far.get(entry, word));
          int slot = table.find(words, 0);
          return slot != NodeTable.NONE && parent.get(table, slot) == FAR;
        });
  }

  long bytes() {
    return far.bytes();
  }

  @Override
  public void close() {
    far.close();
  }

  /** Returns the move that names a node's ancestor if that is its parent, and else any move. */
  private long nameOfParent(long[] node, int at) {
    int link = at + nodes.link;
    if (keys.moveMask() != 0) {
      return (node[at + nodes.g - 1] - node[link + nodes.g - 1]) & keys.moveMask();
    }
    keys.decode(node, link, keys.layer(node[link]), step);
    long move = 0;
    for (int i = 0; i < step.length; i++) {
      move |= step[i] > 0 ? 1L << i : 0;
    }
    return move;
  }

  private void linkToParent(long[] node, int at, long name, long[] link, int linkAt) {
    keys.successor(origin, 0, keys.moveMask() == 0 ? name : keys.move(node, at), link, linkAt);
    link[linkAt + nodes.g - 1] -= name & keys.moveMask();
  }
}
