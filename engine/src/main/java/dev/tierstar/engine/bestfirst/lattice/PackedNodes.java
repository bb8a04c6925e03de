package dev.tierstar.engine.bestfirst.lattice;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.bestfirst.layout.TableNodes;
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
final class PackedNodes implements TableNodes {
  /** The height of a closed node. An open one's is its F less the floor, and one more. */
  private static final long CLOSED = 0;

  private final NodeTable table;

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
  PackedNodes(LatticeNodes coding, NodeStore store, long floor, long limit, long largestNote) {
    this.nodes = coding.nodes;
    Problem problem = coding.problem;
    boolean linked = nodes.links != Nodes.Links.NONE;
    this.dearest = EventCosts.dearestPath(problem) * problem.size() * (problem.size() - 1) / 2;
    this.floor = floor;
    this.roof = Math.max(floor, Math.min(limit, dearest) + 1);

    BitFields fields = new BitFields(nodes.g);
    this.g = fields.upTo(2 * dearest);
    this.height = fields.upTo(roof - floor + 1);
    this.saved = fields.upTo(1);
    this.note = fields.upTo(largestNote);
    BitFields.Field parent = fields.upTo(linked ? problem.allMove() : 0);

    this.table = store.table(fields.layout(), coding.masks());
    this.links = linked ? new PackedLinks(coding, table, parent, store) : null;
  }

  /**
   * No path costs less than the floor, and a node at the roof is beyond the limit or dearer than
   * any alignment, so it will never be expanded.
   */
  @Override
  public long kept(long f) {
    return f == Nodes.CLOSED ? f : Math.max(floor, Math.min(roof, f));
  }

  @Override
  public NodeTable table() {
    return table;
  }

  @Override
  public long g(int slot) {
    return g.get(table, slot) - dearest;
  }

  @Override
  public long f(int slot) {
    long stored = height.get(table, slot);
    return stored == CLOSED ? Nodes.CLOSED : floor + stored - 1;
  }

  @Override
  public void set(int slot, long cost, long f) {
    g.set(table, slot, cost + dearest);
    height.set(table, slot, f == Nodes.CLOSED ? CLOSED : f - floor + 1);
    setSaved(slot, false);
  }

  /** The way back is a link, or else the move in the key. */
  @Override
  public void setWayBack(int slot, long[] node, int at) {
    if (links != null) {
      links.write(slot, node, at);
    } else {
      table.set(slot, nodes.g - 1, node[at + nodes.g - 1]);
    }
  }

  @Override
  public boolean isSaved(int slot) {
    return saved.get(table, slot) != 0;
  }

  @Override
  public void setSaved(int slot, boolean isSaved) {
    saved.set(table, slot, isSaved ? 1 : 0);
  }

  @Override
  public long note(int slot) {
    return note.get(table, slot);
  }

  @Override
  public void setNote(int slot, long value) {
    note.set(table, slot, value);
  }

  @Override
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

  @Override
  public void retainIf(IntPredicate test) {
    table.retainIf(test);
    if (links != null) {
      links.dropUnused();
    }
  }

  @Override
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
