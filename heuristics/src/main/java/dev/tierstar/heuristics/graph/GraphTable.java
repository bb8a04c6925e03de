package dev.tierstar.heuristics.graph;

import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.triple.Triple;
import java.util.Arrays;

/**
 * A filtered graph's costs of finishing, as a term of a bound. A point that the graph lacks is on
 * no optimal alignment, and is excluded.
 *
 * <p>The table is cut into slabs of a few layers. A search reads them through a moving window, so
 * those that do not fit in RAM can wait in the store.
 */
public final class GraphTable implements Term {
  private static final long serialVersionUID = 1;
  private static final int SLAB_CELLS = 1024;

  // A slab: the mask of its index, the index, then an entry for each cell. An entry is the cell's
  // three positions, its base, and its eight extras.
  private static final int BASE = 3;
  private static final int ENTRY_INTS = BASE + 1 + 8;

  private final int[] sequences;
  private final int[] slabOfLayer;
  private final Slabs.Row slabs;
  private final int optimum;

  /** Positions count from the graph's start. {@code paths} must have been given its costs. */
  public GraphTable(Triple triple, ShortestPaths paths, Slabs cache) {
    TripleGraph graph = paths.graph();
    this.sequences = triple.sequences();
    this.optimum = paths.solve();
    this.slabOfLayer = new int[graph.layers()];
    this.slabs = cache.newRow(true);
    for (int first = 0, end = 1; first < graph.layers(); first = end++) {
      while (end < graph.layers() && graph.firstCell(end) - graph.firstCell(first) < SLAB_CELLS) {
        end++;
      }
      Arrays.fill(
          slabOfLayer,
          first,
          end,
          slabs.add(slab(paths, graph.firstCell(first), graph.firstCell(end))));
    }
  }

  @Override
  public int[] sequences() {
    return sequences;
  }

  @Override
  public int lookup(int[] point, int[] extra) {
    int x = point[sequences[0]];
    int y = point[sequences[1]];
    int z = point[sequences[2]];
    int[] slab = slabs.get(slabOfLayer[x + y + z]);
    int entry = slab[slot(slab, x, y, z)];
    if (entry == 0) {
      return EXCLUDED;
    }
    System.arraycopy(slab, entry + BASE + 1, extra, 0, 8);
    return slab[entry + BASE];
  }

  @Override
  public int optimum() {
    return optimum;
  }

  private static int[] slab(ShortestPaths paths, int from, int to) {
    TripleGraph graph = paths.graph();
    int slots = Integer.highestOneBit(4 * (to - from) + 1);
    int[] slab = new int[1 + slots + ENTRY_INTS * (to - from)];
    slab[0] = slots - 1;
    for (int cell = from, entry = 1 + slots; cell < to; cell++, entry += ENTRY_INTS) {
      for (int axis = 0; axis < 3; axis++) {
        slab[entry + axis] = graph.position(cell, axis) - graph.position(0, axis);
      }
      slab[entry + BASE] = paths.lookup(cell, slab, entry + BASE + 1);
      slab[slot(slab, slab[entry], slab[entry + 1], slab[entry + 2])] = entry;
    }
    return slab;
  }

  /** Returns where the index names a cell's entry, or has 0 in its stead. */
  private static int slot(int[] slab, int x, int y, int z) {
    int slot = (x * 0x9E3779B1 + y * 0x85EBCA6B + z * 0xC2B2AE35) >>> 8;
    for (; ; slot++) {
      int entry = slab[1 + (slot & slab[0])];
      if (entry == 0 || (slab[entry] == x && slab[entry + 1] == y && slab[entry + 2] == z)) {
        return 1 + (slot & slab[0]);
      }
    }
  }
}
