package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.fill.FacePlanes;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairTable;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;

/**
 * One of a triple's three pairs, with all that filling the triple needs to know of it.
 *
 * @param openFirst by cell, the cost of opening a gap against the first sequence's residue
 */
@SuppressWarnings("ArrayRecordComponent")
public record Face(PairTable table, int[] openFirst, int[] openSecond) {
  /** Fills a pair's table from the planes of its events' costs, which the face takes over. */
  public static Face of(EventCosts costs, Band band, int[][] planes, Workers workers) {
    return of(new PairTable(costs, band, planes, workers), planes);
  }

  public static Face of(PairTable table, int[][] planes) {
    return new Face(table, planes[EventCosts.OPEN_FIRST], planes[EventCosts.OPEN_SECOND]);
  }

  public Band band() {
    return table.band;
  }

  /** Returns its costs of finishing by each first move, and its openings, for a row of gains. */
  public FacePlanes planes() {
    return new FacePlanes(
        table.band,
        new int[][] {table.neither, table.first, table.second, table.both, openFirst, openSecond});
  }

  public int[] slack() {
    return table.slack(openFirst, openSecond);
  }
}
