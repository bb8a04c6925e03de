package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.record.Layout;
import java.util.function.IntPredicate;

/**
 * A table of whole records. Each has one word more, after its key: the note, and whether it is
 * saved.
 */
public final class PlainNodes implements TableNodes {
  private final Nodes nodes;
  private final NodeTable table;
  private final int width;
  private final int extra;

  public PlainNodes(Nodes nodes, NodeStore store, NodeTable.KeyMasks masks) {
    this.nodes = nodes;
    this.width = nodes.layout.width();
    this.extra = nodes.layout.keyWords();
    this.table = store.table(new Layout(extra, nodes.layout.valueWords() + 1), masks);
  }

  @Override
  public NodeTable table() {
    return table;
  }

  @Override
  public long kept(long f) {
    return f;
  }

  @Override
  public long g(int slot) {
    return table.get(slot, nodes.g + 1);
  }

  @Override
  public long f(int slot) {
    return -table.get(slot, nodes.minusF + 1);
  }

  @Override
  public void set(int slot, long cost, long f) {
    table.set(slot, nodes.g + 1, cost);
    table.set(slot, nodes.minusF + 1, -f);
    setSaved(slot, false);
  }

  /** The bits of a key that do not count are part of the way back too. */
  @Override
  public void setWayBack(int slot, long[] node, int at) {
    table.set(slot, extra - 1, node[at + extra - 1]);
    for (int word = nodes.g + 1; word < width; word++) {
      table.set(slot, word + 1, node[at + word]);
    }
  }

  @Override
  public boolean isSaved(int slot) {
    return (table.get(slot, extra) & 1) != 0;
  }

  @Override
  public void setSaved(int slot, boolean isSaved) {
    table.set(slot, extra, note(slot) << 1 | (isSaved ? 1 : 0));
  }

  @Override
  public long note(int slot) {
    return table.get(slot, extra) >> 1;
  }

  @Override
  public void setNote(int slot, long value) {
    table.set(slot, extra, value << 1 | (table.get(slot, extra) & 1));
  }

  @Override
  public void read(int slot, long[] node) {
    for (int word = 0; word < width; word++) {
      node[word] = table.get(slot, word < extra ? word : word + 1);
    }
  }

  @Override
  public void retainIf(IntPredicate test) {
    table.retainIf(test);
  }

  @Override
  public long bytes() {
    return table.bytes();
  }

  @Override
  public void close() {
    table.close();
  }
}
