package dev.tierstar.heuristics;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Tables in a map, for bounds that are tested without a store. */
public final class MapTables implements TableStore {
  private final Map<Long, int[]> tables = new ConcurrentHashMap<>();
  private final AtomicLong next = new AtomicLong();
  private final AtomicLong gets = new AtomicLong();

  /** Returns how many tables have been put. */
  public long puts() {
    return next.get();
  }

  public long gets() {
    return gets.get();
  }

  public int size() {
    return tables.size();
  }

  @Override
  public long put(int[] data, int length) {
    long table = next.getAndIncrement();
    tables.put(table, Arrays.copyOf(data, length));
    return table;
  }

  @Override
  public int[] get(long table, int[] spare) {
    gets.incrementAndGet();
    int[] data = tables.get(table);
    int[] target = spare.length < data.length ? new int[data.length] : spare;
    System.arraycopy(data, 0, target, 0, data.length);
    return target;
  }

  @Override
  public void prefetch(long table) {}

  @Override
  public void remove(long table) {
    tables.remove(table);
  }
}
