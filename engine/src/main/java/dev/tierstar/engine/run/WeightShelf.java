package dev.tierstar.engine.run;

import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.TableStore;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.storage.LooseTables;
import dev.tierstar.storage.Tables;

/** Keeps weights, and the probabilities that they come from, within their share of the memory. */
public final class WeightShelf {
  private WeightShelf() {}

  /** Returns a shelf that spills to a store's tables. */
  static Slabs in(Tables tables, MemoryPlan memory) {
    return new Slabs(new Pinned(tables), memory.weights());
  }

  /** Returns a shelf for weights that no search of this process keeps. */
  public static Shelf loose(MemoryPlan memory) {
    return new Slabs(new Loose(new LooseTables()), memory.weights());
  }

  /** Lets a shelf outlive its store, as a result's library does. */
  static void detach(Slabs shelf) {
    shelf.moveTo(new Loose(new LooseTables()));
  }

  private record Pinned(Tables tables) implements TableStore {
    @Override
    public long put(int[] data, int length) {
      return tables.putPinned(data, length);
    }

    @Override
    public int[] get(long table, int[] spare) {
      return tables.get(table, spare);
    }

    @Override
    public void remove(long table) {
      tables.remove(table);
    }
  }

  private record Loose(LooseTables tables) implements TableStore {
    @Override
    public long put(int[] data, int length) {
      return tables.put(data, length);
    }

    @Override
    public int[] get(long table, int[] spare) {
      return tables.get(table);
    }

    /** The file only grows. */
    @Override
    public void remove(long table) {}
  }
}
