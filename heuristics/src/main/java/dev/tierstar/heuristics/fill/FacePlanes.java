package dev.tierstar.heuristics.fill;

import dev.tierstar.heuristics.pair.Corridor;

/**
 * What one of a triple's three pairs charges.
 *
 * @param planes by event and cell
 */
@SuppressWarnings("ArrayRecordComponent")
public record FacePlanes(Corridor corridor, int[][] planes) {
  static final FacePlanes EMPTY =
      new FacePlanes(new Corridor(new int[0], new int[0]), new int[0][]);
}
