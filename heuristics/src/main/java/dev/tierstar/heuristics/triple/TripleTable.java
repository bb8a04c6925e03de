package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.fill.Kernel;
import dev.tierstar.heuristics.fill.Row;
import dev.tierstar.heuristics.fill.ThreeWayFill;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One triple's least cost of finishing from each cell of a band, by each first move.
 *
 * <p>Cells outside the band take the sum of the three pairs' tables, here and during the fill,
 * which gives them a gain of zero. That is the exact table of a relaxed problem, in which a path
 * that leaves the band goes on as three independent pairs, so it is admissible and consistent for
 * any band.
 */
public abstract sealed class TripleTable implements Term permits AffineTable, LinearTable {
  private static final long serialVersionUID = 1;

  /** The most ints that a table can have. */
  static final int MAX_INTS = Integer.MAX_VALUE - 16 * Row.PAD;

  final TripleBand band;
  final BandCells cells;
  final PairSum pairs;

  private final int[] sequences;
  private final int optimum;

  TripleTable(Triple triple, List<Face> faces, TripleBand band, int planes, Filling filling) {
    this.band = band;
    this.cells = new BandCells(band, planes, filling.pages());
    this.pairs = new PairSum(faces);
    this.sequences = triple.sequences();
    this.optimum = pairs.optimum() + fill(faces, planes, filling);
  }

  /**
   * What fills a table.
   *
   * @param pages where its cells go, or null if they are all to stay in RAM
   */
  public record Filling(Kernel kernel, @Nullable PageCache pages, Workers workers) {}

  static int intsPerCell(Problem problem) {
    return problem.largestOpening() == 0 ? 1 : Row.PLANES;
  }

  @Override
  public final int[] sequences() {
    return sequences;
  }

  @Override
  public final int lookup(int[] point, int[] extra) {
    return lookup(point[sequences[0]], point[sequences[1]], point[sequences[2]], extra);
  }

  abstract int lookup(int x, int y, int z, int[] extra);

  @Override
  public final int optimum() {
    return optimum;
  }

  /** Returns the gain at the start. */
  private int fill(List<Face> faces, int planes, Filling filling) {
    ThreeWayFill fill = new ThreeWayFill();
    fill.start(faces.stream().map(Face::planes).toList(), planes > 1, 0);
    for (int x = band.rows.rows() - 1; x >= 0; x--) {
      filling.workers.poll();
      cells.beginPlane(x);
      for (int y = band.rows.to(x) - 1; y >= band.rows.from(x); y--) {
        fillRow(fill, x, y, planes, filling.kernel);
      }
      cells.endPlane(x);
      fill.endPlane();
    }
    return fill.next().atStart();
  }

  private void fillRow(ThreeWayFill fill, int x, int y, int planes, Kernel kernel) {
    int number = band.rows.origin(x) + y;
    int z = band.from(number);
    int length = band.length(number);
    if (length > 0) {
      Row row = fill.row;
      fill.moveTo(x, y, z, length);
      row.gain4 = 0;
      row.cells = cells.newTile(y);
      row.stride = row.cells.length / Row.PLANES;
      row.cell = band.firstCell(number);
      kernel.fillGains(row);
      fill.current().keep(y, z, length, z, z + length);
      if (planes == 1) {
        System.arraycopy(row.least, 0, row.cells, row.cell, length);
      }
    }
  }
}
