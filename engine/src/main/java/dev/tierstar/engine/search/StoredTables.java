package dev.tierstar.engine.search;

import dev.tierstar.heuristics.TableStore;
import dev.tierstar.storage.LooseTables;
import dev.tierstar.storage.Tables;

/**
 * A node store's tables, as bounds and weights see them.
 *
 * @param pinned whether they stay when the schedule drops its scratch tables, as weights must
 */
public record StoredTables(Tables tables, boolean pinned) implements TableStore {
  /**
   * Returns a place for tables that no search of this process keeps, such as a result's library.
   */
  public static TableStore loose() {
    return new Loose(new LooseTables());
  }

  @Override
  public long put(int[] data, int length) {
    return pinned ? tables.putPinned(data, length) : tables.put(data, length);
  }

  @Override
  public int[] get(long table, int[] spare) {
    return tables.get(table, spare);
  }

  @Override
  public void prefetch(long table) {
    tables.prefetch(table);
  }

  @Override
  public void remove(long table) {
    tables.remove(table);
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
