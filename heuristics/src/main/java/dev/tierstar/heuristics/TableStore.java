package dev.tierstar.heuristics;

/**
 * Where a bound keeps its large tables, which are arrays that never change. The store decides
 * whether each is in RAM or on disk. Any number of threads may call at once.
 */
public interface TableStore {
  /** Keeps a copy of the start of an array, and returns a number for it. */
  long put(int[] data, int length);

  /** Returns a table at the start of {@code spare}, or of a new array if that is too short. */
  int[] get(long table, int[] spare);

  /** Hints that a table will soon be read. */
  default void prefetch(long table) {}

  void remove(long table);
}
