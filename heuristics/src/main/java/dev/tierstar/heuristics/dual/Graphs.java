package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.TableStore;
import dev.tierstar.heuristics.graph.TripleGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A graph for each triple, in the store. Different triples' may be replaced at once. */
final class Graphs {
  private static final long NONE = -1;

  private final TableStore store;
  private final long[] tables;
  private final int[] cells;

  Graphs(Decomposition decomposition) {
    this(decomposition.store, new long[decomposition.triples()], new int[decomposition.triples()]);
    Arrays.fill(tables, NONE);
  }

  Graphs(TableStore store, long[] tables, int[] cells) {
    this.store = store;
    this.tables = tables;
    this.cells = cells;
  }

  /** Triples are taken in order, so this has a later one read ahead. */
  TripleGraph read(int triple, Workspace workspace) {
    store.prefetch(tables[(triple + 2) % tables.length]);
    return workspace.read(tables[triple]);
  }

  void replace(int triple, TripleGraph graph) {
    long table = store.put(graph.data(), graph.length());
    remove(triple);
    tables[triple] = table;
    cells[triple] = graph.cells();
  }

  long[] tables() {
    return tables.clone();
  }

  int[] sizes() {
    return cells.clone();
  }

  long cells() {
    return Arrays.stream(cells).asLongStream().sum();
  }

  void removeAll() {
    IntStream.range(0, tables.length).forEach(this::remove);
  }

  private void remove(int triple) {
    if (tables[triple] != NONE) {
      store.remove(tables[triple]);
      tables[triple] = NONE;
      cells[triple] = 0;
    }
  }
}
