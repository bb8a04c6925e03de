package dev.tierstar.heuristics.dense;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairTable;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Band;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * What one triple charges for the events of one of its pairs. It is filled again for each triple.
 */
public final class FaceCosts {
  /**
   * No path of a triple costs more than this, or less than its negative, whatever is added to its
   * events.
   */
  public static final int MAX_TOTAL = 1 << 27;

  /** What a cell costs to reach if no path does. Lowering that only keeps more cells. */
  public static final int UNREACHED = MAX_TOTAL;

  /** By event and cell. */
  int[][] planes = new int[EventCosts.EVENTS][0];

  /** By cell: the least cost of reaching it, for this pair alone. */
  int[] reach = new int[0];

  private Band band = new Band(new int[0], new int[0]);

  /** Returns the heap that the three faces of a triple take for each cell of their bands. */
  public static int bytesPerCell() {
    return Triple.FACES * (EventCosts.EVENTS + 1) * Integer.BYTES;
  }

  /**
   * Takes a pair's true costs, as {@link EventCosts#planes}, and lets {@code adjust} change them.
   */
  public void load(EventCosts costs, Band cells, Consumer<int[][]> adjust) {
    band = cells;
    if (reach.length < cells.cells() + PairTable.PADDING) {
      reach = new int[cells.cells() + PairTable.PADDING];
      Arrays.setAll(planes, unused -> new int[reach.length]);
    }
    costs.planes(cells, planes);
    adjust.accept(planes);
    fillReach(costs.columns());
  }

  public Band band() {
    return band;
  }

  public int cost(int event, int cell) {
    return planes[event][cell];
  }

  /** Returns the least cost of reaching a cell, which no triple's path undercuts on this face. */
  public int reach(int cell) {
    return reach[cell];
  }

  private void fillReach(int columns) {
    int[] first = planes[EventCosts.FIRST];
    int[] second = planes[EventCosts.SECOND];
    int[] both = planes[EventCosts.BOTH];
    int[] openFirst = planes[EventCosts.OPEN_FIRST];
    int[] openSecond = planes[EventCosts.OPEN_SECOND];
    // By y: the cost of entering this row by a pairing, and by a gap.
    int[] paired = new int[columns + 1];
    int[] gapped = new int[columns];
    Arrays.fill(paired, 1, paired.length, UNREACHED);
    Arrays.fill(gapped, UNREACHED);
    for (int x = 0; x < band.rows(); x++) {
      int across = UNREACHED;
      int diagonal = UNREACHED;
      int to = band.to(x);
      for (int y = band.from(x), cell = band.origin(x) + y; y < to; y++, cell++) {
        int any = Math.min(Math.min(paired[y], gapped[y]), Math.min(across, UNREACHED));
        reach[cell] = any;
        paired[y] = diagonal;
        diagonal = any + both[cell];
        gapped[y] = Math.min(gapped[y], any + openFirst[cell]) + first[cell];
        across = Math.min(across, any + openSecond[cell]) + second[cell];
      }
      paired[to] = diagonal;
    }
  }
}
