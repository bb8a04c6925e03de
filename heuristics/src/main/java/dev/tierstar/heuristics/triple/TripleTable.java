package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.pair.PairTable;
import dev.tierstar.model.lattice.Problem;
import java.util.List;

/**
 * One triple's least cost of finishing from each cell of a band, by each first move.
 *
 * <p>Cells outside the band take the sum of the three pairs' tables, here and during the fill. That
 * is the exact table of a relaxed problem, in which a path that leaves the band goes on as three
 * independent pairs, so it is admissible and consistent for any band.
 */
public abstract sealed class TripleTable implements Term permits AffineTable, LinearTable {
  private static final long serialVersionUID = 1;

  /** The most ints that a table can have. */
  public static final int MAX_INTS = Integer.MAX_VALUE - 16 * PairTable.PADDING;

  final TripleBand band;
  public final int[] cells;
  final PairSum pairs;
  private final int[] sequences;

  TripleTable(Triple triple, List<Face> faces, TripleBand band, int[] cells) {
    this.band = band;
    this.cells = cells;
    this.pairs = new PairSum(faces);
    this.sequences = triple.sequences();
  }

  public static int intsPerCell(Problem problem) {
    return problem.largestOpening() == 0 ? 1 : AffineTable.PLANES;
  }

  /** Returns the heap that a band's table would take. */
  static long bytes(Problem problem, TripleBand band) {
    return band.cells() * Integer.BYTES * intsPerCell(problem) + band.indexBytes();
  }

  /** Returns the length of array that a band needs. */
  public static int ints(Problem problem, TripleBand band) {
    return intsPerCell(problem) * ((int) band.cells() + PairTable.PADDING);
  }

  @Override
  public final int[] sequences() {
    return sequences;
  }

  @Override
  public final int lookup(int[] point, int[] extra) {
    return lookup(point[sequences[0]], point[sequences[1]], point[sequences[2]], extra);
  }

  public abstract int lookup(int x, int y, int z, int[] extra);

  public final long heapBytes() {
    return (long) Integer.BYTES * cells.length + band.indexBytes();
  }
}
