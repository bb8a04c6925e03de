package dev.tierstar.heuristics.graph;

import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.triple.Triple;
import java.util.Arrays;

/**
 * A reduced graph's costs of finishing, as a term of a bound. A point that the graph lacks is on no
 * optimal alignment, and is excluded.
 *
 * <p>The table is cut into pages of a few layers. A search reads them through a moving window, so
 * those that do not fit in RAM can wait in the store.
 */
public final class GraphTable implements Term {
  private static final long serialVersionUID = 1;
  private static final int PAGE_CELLS = 1024;

  // A page: the mask of its index, the index, then an entry for each cell. An entry is the cell's
  // three positions, its base, and its eight extras.
  private static final int BASE = 3;
  private static final int ENTRY_INTS = BASE + 1 + 8;

  private final int[] sequences;
  private final int[] pageOfLayer;
  private final PageCache.Row pages;
  private final int optimum;

  /** Positions count from the graph's start. {@code paths} must have been given its costs. */
  public GraphTable(Triple triple, ShortestPaths paths, PageCache cache) {
    TripleGraph graph = paths.graph();
    this.sequences = triple.sequences();
    this.optimum = paths.solve();
    this.pageOfLayer = new int[graph.layers()];
    this.pages = cache.newRow(true);
    for (int first = 0, end = 1; first < graph.layers(); first = end++) {
      while (end < graph.layers() && graph.firstCell(end) - graph.firstCell(first) < PAGE_CELLS) {
        end++;
      }
      Arrays.fill(
          pageOfLayer,
          first,
          end,
          pages.add(page(paths, graph.firstCell(first), graph.firstCell(end))));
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
    int[] page = pages.get(pageOfLayer[x + y + z]);
    int entry = page[slot(page, x, y, z)];
    if (entry == 0) {
      return EXCLUDED;
    }
    System.arraycopy(page, entry + BASE + 1, extra, 0, 8);
    return page[entry + BASE];
  }

  @Override
  public int optimum() {
    return optimum;
  }

  private static int[] page(ShortestPaths paths, int from, int to) {
    TripleGraph graph = paths.graph();
    int slots = Integer.highestOneBit(4 * (to - from) + 1);
    int[] page = new int[1 + slots + ENTRY_INTS * (to - from)];
    page[0] = slots - 1;
    for (int cell = from, entry = 1 + slots; cell < to; cell++, entry += ENTRY_INTS) {
      for (int axis = 0; axis < 3; axis++) {
        page[entry + axis] = graph.position(cell, axis) - graph.position(0, axis);
      }
      page[entry + BASE] = paths.lookup(cell, page, entry + BASE + 1);
      page[slot(page, page[entry], page[entry + 1], page[entry + 2])] = entry;
    }
    return page;
  }

  /** Returns where the index names a cell's entry, or has 0 in its stead. */
  private static int slot(int[] page, int x, int y, int z) {
    int slot = (x * 0x9E3779B1 + y * 0x85EBCA6B + z * 0xC2B2AE35) >>> 8;
    for (; ; slot++) {
      int entry = page[1 + (slot & page[0])];
      if (entry == 0 || (page[entry] == x && page[entry + 1] == y && page[entry + 2] == z)) {
        return 1 + (slot & page[0]);
      }
    }
  }
}
