package dev.tierstar.heuristics.pair;

import static dev.tierstar.heuristics.pair.EventCosts.BOTH;
import static dev.tierstar.heuristics.pair.EventCosts.FIRST;
import static dev.tierstar.heuristics.pair.EventCosts.NEITHER;
import static dev.tierstar.heuristics.pair.EventCosts.OPEN_FIRST;
import static dev.tierstar.heuristics.pair.EventCosts.OPEN_SECOND;
import static dev.tierstar.heuristics.pair.EventCosts.SECOND;

import dev.tierstar.heuristics.Term;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;

/** One pair's least cost of finishing from each cell of its band, by each first move. */
public final class PairTable implements Term {
  private static final long serialVersionUID = 1;

  /**
   * Ints after the end of each array's data, which a vector loop may read and overwrite with junk.
   */
  public static final int PADDING = 16;

  public static final int CELL_BYTES = 4 * Integer.BYTES;

  /** Above any true cost. It never builds up, since each cell of a band is on a whole path. */
  private static final int NOWHERE = Integer.MAX_VALUE / 2;

  public final Band band;

  /** The costs by cell, an array for each first move. */
  public final int[] neither;

  public final int[] first;
  public final int[] second;
  public final int[] both;
  private final int[] sequences;
  private final int optimum;

  /** Fills the table over the first four planes of event costs, which it takes for its own. */
  public PairTable(EventCosts costs, Band band, int[][] planes, Workers workers) {
    this.band = band;
    this.sequences = new int[] {costs.first(), costs.second()};
    this.neither = planes[NEITHER];
    this.first = planes[FIRST];
    this.second = planes[SECOND];
    this.both = planes[BOTH];
    // By y, for the row below: the cost of finishing with no gap open, and with the first's open.
    int[] fresh = new int[costs.columns() + 1];
    int[] continuing = new int[costs.columns()];
    Arrays.fill(fresh, NOWHERE);
    Arrays.fill(continuing, NOWHERE);
    // A free last move out of the goal ends every path; searches never take it.
    fresh[costs.columns()] = -both[band.cells() - 1];
    for (int x = band.rows() - 1; x >= 0; x--) {
      workers.poll();
      fillRow(x, planes[OPEN_FIRST], planes[OPEN_SECOND], fresh, continuing);
    }
    this.optimum =
        switch (costs.before()) {
          case FIRST -> Math.min(fresh[0], first[0]);
          case SECOND -> Math.min(fresh[0], second[0]);
          default -> fresh[0];
        };
  }

  @Override
  public int[] sequences() {
    return sequences;
  }

  @Override
  public int lookup(int[] point, int[] extra) {
    int cell = band.cell(point[sequences[0]], point[sequences[1]]);
    if (cell == Band.OUTSIDE) {
      return EXCLUDED;
    }
    int base = Math.min(both[cell], Math.min(first[cell], second[cell]));
    extra[NEITHER] = Math.min(FAR, neither[cell] - base);
    extra[FIRST] = Math.min(FAR, first[cell] - base);
    extra[SECOND] = Math.min(FAR, second[cell] - base);
    extra[BOTH] = Math.min(FAR, both[cell] - base);
    return base;
  }

  @Override
  public int optimum() {
    return optimum;
  }

  /** Returns by how much the best path through each cell exceeds the optimum. */
  public int[] slack(int[] openFirst, int[] openSecond) {
    int[] slack = new int[band.cells()];
    int columns = band.to(band.rows() - 1);
    // By y: the cost of the best path that enters this row by a pairing, or in a gap, less the
    // rest of the path from there. Entering costs nothing more than that difference.
    int[] paired = new int[columns + 1];
    int[] gapped = new int[columns];
    Arrays.fill(paired, NOWHERE);
    Arrays.fill(gapped, NOWHERE);
    paired[0] = 0;
    for (int x = 0; x < band.rows(); x++) {
      int across = NOWHERE;
      int nextPaired = NOWHERE;
      for (int y = band.from(x), cell = band.origin(x) + y; y < band.to(x); y++, cell++) {
        int rest =
            Math.min(
                both[cell],
                Math.min(first[cell] + openFirst[cell], second[cell] + openSecond[cell]));
        int fromAbove = gapped[y] - Math.min(rest, first[cell]);
        int fromLeft = across - Math.min(rest, second[cell]);
        int any = Math.min(paired[y] - rest, Math.min(fromAbove, fromLeft));
        slack[cell] = Math.min(paired[y], Math.min(gapped[y], across));
        paired[y] = nextPaired;
        nextPaired = any + both[cell];
        gapped[y] = Math.min(fromAbove, any + openFirst[cell]) + first[cell];
        across = Math.min(fromLeft, any + openSecond[cell]) + second[cell];
      }
      paired[band.to(x)] = nextPaired;
    }
    return slack;
  }

  private void fillRow(int x, int[] openFirst, int[] openSecond, int[] fresh, int[] continuing) {
    int from = band.from(x);
    int to = band.to(x);
    int origin = band.origin(x);
    int diagonal = fresh[to];
    int across = NOWHERE;
    fresh[to] = NOWHERE;
    for (int y = to - 1; y >= from; y--) {
      int cell = origin + y;
      int byBoth = both[cell] + diagonal;
      int byFirst = first[cell] + continuing[y];
      int bySecond = second[cell] + across;
      int other = Math.min(byBoth, byFirst + openFirst[cell]);
      int best = Math.min(other, bySecond + openSecond[cell]);
      diagonal = fresh[y];
      fresh[y] = best;
      continuing[y] = Math.min(best, byFirst);
      across = Math.min(other, bySecond);
      neither[cell] += best;
      // The recurrence above runs on exact values; only what is stored is capped.
      first[cell] = Math.min(byFirst, best + FAR);
      second[cell] = Math.min(bySecond, best + FAR);
      both[cell] = Math.min(byBoth, best + FAR);
    }
  }
}
