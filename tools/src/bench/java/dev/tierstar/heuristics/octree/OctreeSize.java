package dev.tierstar.heuristics.octree;

import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.fill.ThreeWayFill;
import dev.tierstar.heuristics.triple.AffineTable;
import dev.tierstar.heuristics.triple.OneTriple;
import dev.tierstar.heuristics.triple.TripleBand;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;

/** What an octree held at its peak, while every cell of a full table was read from both. */
public record OctreeSize(long cells, long differing, long fullBytes, long peakBytes) {
  private static final int DEPTH = 3000;

  /** Compares the two on three sequences, with a budget of a fifth of the full table. */
  public static OctreeSize measure(Problem problem) {
    OneTriple triple = OneTriple.of(problem, DEPTH);
    TripleBand band = triple.band();
    long fullBytes = band.cells() * AffineTable.CELL_BYTES;
    Term full = triple.fill(ThreeWayFill.KERNELS.scalar());

    OctreeTable octree =
        new OctreeTable(
            OneTriple.TRIPLE,
            triple.faces(),
            band,
            Box.whole(problem, OneTriple.TRIPLE),
            Octrees.LEAF_CELLS,
            fullBytes / 5,
            Workers.SERIAL);
    int[] expected = new int[8];
    int[] found = new int[8];
    long differing = 0;
    for (int x = 0; x < band.rows.rows(); x++) {
      for (int y = band.rows.from(x); y < band.rows.to(x); y++) {
        int row = band.rows.origin(x) + y;
        for (int z = band.from(row); z < band.from(row) + band.length(row); z++) {
          int[] point = {x, y, z};
          boolean same = full.lookup(point, expected) == octree.lookup(point, found);
          differing += same && Arrays.equals(expected, found) ? 0 : 1;
        }
      }
    }
    return new OctreeSize(band.cells(), differing, fullBytes, octree.peakBytes());
  }
}
