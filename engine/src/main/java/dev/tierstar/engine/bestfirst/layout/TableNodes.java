package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.storage.memory.NodeTable;
import java.util.function.IntPredicate;

/** A table of nodes in RAM, by slot. Each also has a note for the table's owner. */
public interface TableNodes extends AutoCloseable {

  NodeTable table();

  /** Returns the F that a node is kept with. It may differ where that changes no result. */
  long kept(long f);

  long g(int slot);

  long f(int slot);

  /** Sets a node's g, and an F that {@link #kept} gave. The store then lacks it as it is. */
  void set(int slot, long cost, long f);

  /** Gives a node the way back of the version that starts at {@code at}. */
  void setWayBack(int slot, long[] node, int at);

  boolean isSaved(int slot);

  /** Notes whether the store has a node as it is. */
  void setSaved(int slot, boolean isSaved);

  /** Returns the owner's note on a node, which is 0 at first. */
  long note(int slot);

  void setNote(int slot, long value);

  /** Spells a node out as the record that {@link Nodes} describes. */
  void read(int slot, long[] node);

  /** Removes the nodes whose slots fail a test. */
  void retainIf(IntPredicate test);

  /** Returns the RAM that the nodes take, with what their table was charged besides. */
  long bytes();

  @Override
  void close();
}
