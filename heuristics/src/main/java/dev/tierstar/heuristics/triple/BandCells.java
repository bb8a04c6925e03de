package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.fill.Row;
import dev.tierstar.model.lattice.Band;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a band, in <em>tiles</em> of the rows with nearly the same x and y. A table that
 * fits in RAM is one tile. Any other has small ones, of which those that the search is not near
 * wait in the store. A tile holds its planes one after another.
 */
final class BandCells implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * A small tile has 4 by 4 rows. A search uses little of each, and the store keeps a note of every
   * one.
   */
  private static final int SMALL = 2;

  private static final int WHOLE = Integer.SIZE - 1;

  private final TripleBand band;
  private final int planes;
  private final int shift;
  private final PageCache.@Nullable Row pages;

  /** By strip of tiles with the same x: the number that its tile at y = 0 would have. */
  private final int[] origins;

  private int[] whole = new int[0];

  // The strip that is being filled.
  private transient int[][] strip = new int[0][];
  private transient int firstTile;

  /** Without pages, all cells stay in RAM. */
  BandCells(TripleBand band, int planes, @Nullable PageCache room) {
    this.band = band;
    this.planes = planes;
    this.shift = room == null ? WHOLE : SMALL;
    this.pages = room == null ? null : room.newRow(false);
    this.origins = new int[((band.rows.rows() - 1) >> shift) + 1];
  }

  /** Returns the tile that holds a row. */
  int[] tile(int x, int y) {
    return pages == null ? whole : pages.get(origins[x >> SMALL] + (y >> SMALL));
  }

  /** Returns the tile that a row is to be written to, once its plane has begun. */
  int[] newTile(int y) {
    return strip[(y >> shift) - firstTile];
  }

  /** Planes come by falling x. */
  void beginPlane(int x) {
    if (x == band.rows.rows() - 1 || (x + 1) >> shift != x >> shift) {
      layOut(x >> shift << shift, x);
    }
  }

  void endPlane(int x) {
    if (pages == null) {
      whole = strip[0];
    } else if (x == x >> shift << shift) {
      for (int tile = 0; tile < strip.length; tile++) {
        origins[x >> shift] = pages.add(strip[tile]) - tile - firstTile;
      }
      strip = new int[0][];
    }
  }

  /** Cells are numbered in filling order, so that a vector overruns only those still to come. */
  private void layOut(int firstX, int lastX) {
    Band rows = band.rows;
    firstTile = IntStream.rangeClosed(firstX, lastX).map(rows::from).min().orElseThrow() >> shift;
    int lastTile = IntStream.rangeClosed(firstX, lastX).map(rows::to).max().orElseThrow() >> shift;
    int[] counts = new int[lastTile + 1 - firstTile];
    for (int x = lastX; x >= firstX; x--) {
      for (int y = rows.to(x) - 1; y >= rows.from(x); y--) {
        band.place(rows.origin(x) + y, counts[(y >> shift) - firstTile]);
        counts[(y >> shift) - firstTile] += band.length(rows.origin(x) + y);
      }
    }
    strip =
        Arrays.stream(counts)
            .mapToObj(count -> new int[planes * (count + Row.PAD)])
            .toArray(int[][]::new);
  }
}
