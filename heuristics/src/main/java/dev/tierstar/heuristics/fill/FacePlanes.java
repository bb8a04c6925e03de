package dev.tierstar.heuristics.fill;

import dev.tierstar.model.lattice.Band;

/**
 * What one of a triple's three pairs charges.
 *
 * @param planes by event and cell
 */
@SuppressWarnings("ArrayRecordComponent")
public record FacePlanes(Band band, int[][] planes) {
  static final FacePlanes EMPTY = new FacePlanes(new Band(new int[0], new int[0]), new int[0][]);
}
