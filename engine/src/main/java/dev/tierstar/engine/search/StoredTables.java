package dev.tierstar.engine.search;

import dev.tierstar.heuristics.TableStore;
import dev.tierstar.storage.Tables;

/** A node store's tables, as a bound sees them. */
public record StoredTables(Tables tables) implements TableStore {
  @Override
  public long put(int[] data, int length) {
    return tables.put(data, length);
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
}
