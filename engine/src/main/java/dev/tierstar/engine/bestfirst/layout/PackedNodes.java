package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.memory.NodeTable;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A table of nodes, each in as few words as hold it: mostly one of key, and one for the rest.
 *
 * <p>The rest is g, F, whether the store has the node as it is, its link if it has one, and a note
 * for the owner. Each gets only the bits that this search can need.
 */
public final class PackedNodes implements AutoCloseable {
  /** The height of a closed node. An open one's is its F less the floor, and one more. */
  private static final long CLOSED = 0;

  public final NodeTable table;

  private final Nodes nodes;

  /** No path costs more than this, or less than its negative. */
  private final long dearest;

  // The least and the greatest F that a node is kept with.
  private final long floor;
  private final long roof;

  private final BitFields.Field g;
  private final BitFields.Field height;
  private final BitFields.Field saved;
  private final BitFields.Field note;
  private final @Nullable PackedLinks links;

  /** No path may cost less than {@code floor}, and none beyond {@code limit} is wanted. */
  public PackedNodes(Nodes nodes, NodeStore store, long floor, long limit, long largestNote) {
    this.nodes = nodes;
    Problem problem = nodes.problem;
    this.dearest = EventCosts.dearestPath(problem) * problem.size() * (problem.size() - 1) / 2;
    this.floor = floor;
    this.roof = Math.max(floor, Math.min(limit, dearest) + 1);

    BitFields fields = new BitFields(nodes.g);
    this.g = fields.upTo(2 * dearest);
    this.height = fields.upTo(roof - floor + 1);
    this.saved = fields.upTo(1);
    this.note = fields.upTo(largestNote);
    BitFields.Field parent = fields.upTo(nodes.linked ? problem.allMove() : 0);

    // Without opening costs a node is just a point, and its key's move only shows the way back.
    long point = ~nodes.keys.moveMask();
    NodeTable.KeyMasks masks =
        new NodeTable.KeyMasks(problem.largestOpening() > 0 ? -1 : point, point);
    this.table = store.table(fields.layout(), masks);
    this.links = nodes.linked ? new PackedLinks(nodes, table, parent, store) : null;
  }

  /**
   * Returns the F that a node is kept with. No path costs less than the floor, and a node at the
   * roof is beyond the limit or dearer than any alignment, so it will never be expanded.
   */
  public long kept(long f) {
    return f == Nodes.CLOSED ? f : Math.max(floor, Math.min(roof, f));
  }

  public long g(int slot) {
    return g.get(table, slot) - dearest;
  }

  public long f(int slot) {
    long stored = height.get(table, slot);
    return stored == CLOSED ? Nodes.CLOSED : floor + stored - 1;
  }

  /** Sets a node's g, and an F that {@link #kept} gave. The store then lacks it as it is. */
  public void set(int slot, long cost, long f) {
    g.set(table, slot, cost + dearest);
    height.set(table, slot, f == Nodes.CLOSED ? CLOSED : f - floor + 1);
    setSaved(slot, false);
  }

  /** Gives a node the way back of another version: its link, or else the move in its key. */
  public void setWayBack(int slot, long[] node, int at) {
    if (links != null) {
      links.write(slot, node, at);
    } else {
      table.set(slot, nodes.g - 1, node[at + nodes.g - 1]);
    }
  }

  public boolean isSaved(int slot) {
    return saved.get(table, slot) != 0;
  }

  /** Notes whether the store has a node as it is. */
  public void setSaved(int slot, boolean isSaved) {
    saved.set(table, slot, isSaved ? 1 : 0);
  }

  /** Returns the owner's note on a node, which is 0 at first. */
  public long note(int slot) {
    return note.get(table, slot);
  }

  public void setNote(int slot, long value) {
    note.set(table, slot, value);
  }

  /** Spells a node out as the record that {@link Nodes} describes. */
  public void read(int slot, long[] node) {
    for (int word = 0; word < nodes.g; word++) {
      node[word] = table.get(slot, word);
    }
    node[nodes.g] = g(slot);
    node[nodes.minusF] = -f(slot);
    if (links != null) {
      links.read(slot, node);
    }
  }

  /** Removes the nodes whose slots fail a test. */
  public void retainIf(IntPredicate test) {
    table.retainIf(test);
    if (links != null) {
      links.dropUnused();
    }
  }

  /** Returns the RAM that the nodes take, with what their table was charged besides. */
  public long bytes() {
    return table.bytes() + (links == null ? 0 : links.bytes());
  }

  @Override
  public void close() {
    table.close();
    if (links != null) {
      links.close();
    }
  }
}
