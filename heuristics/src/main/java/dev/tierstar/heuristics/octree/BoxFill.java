package dev.tierstar.heuristics.octree;

import dev.tierstar.heuristics.fill.Row;
import dev.tierstar.heuristics.fill.ThreeWayFill;
import dev.tierstar.heuristics.triple.AffineTable;
import dev.tierstar.heuristics.triple.Face;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.heuristics.triple.TripleBand;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fills one box of a triple from its far faces, keeping either its cells or its middle planes. */
final class BoxFill {
  /** The moves that leave a row, in the order of their stretches of {@link #inputs}. */
  private static final int[] LEAVING = {1, 2, 3, 5, 6, 7};

  private final TripleBand band;
  private final Box box;
  private final @Nullable MidPlanes outer;
  private final Row row = new Row();
  private GainLine[] next;
  private GainLine[] current;
  private int[] inputs = new int[0];

  BoxFill(List<Face> faces, TripleBand band, Box box, @Nullable MidPlanes outer) {

    this.band = band;
    this.box = box;
    this.outer = outer;
    row.load(faces.stream().map(Face::planes).toList(), true);
    this.next = new GainLine[box.y1() - box.y0() + 1];
    this.current = new GainLine[next.length];
  }

  /** Returns the box's cells, dense and in planes as {@link AffineTable#unpack} reads them. */
  int[] cells(Workers workers) {
    row.stride = (int) box.volume();
    row.cells = new int[Row.PLANES * row.stride];
    fill(null, workers);
    return row.cells;
  }

  MidPlanes midPlanes(Workers workers) {
    MidPlanes planes = new MidPlanes(box, outer);
    row.stride = box.z1() - box.z0();
    row.cells = new int[Row.PLANES * row.stride];
    fill(planes, workers);
    return planes;
  }

  /** Returns the gain at the box's first cell with no gap open, once it has been filled. */
  int firstGain() {
    return next[0].get(box.z0(), Triple.ALL);
  }

  private void fill(@Nullable MidPlanes planes, Workers workers) {
    Arrays.setAll(next, i -> MidPlanes.line(outer, box.x1(), box.y0() + i));
    for (int x = box.x1() - 1; x >= box.x0(); x--) {
      workers.poll();
      current[current.length - 1] = MidPlanes.line(outer, x, box.y1());
      for (int y = box.y1() - 1; y >= box.y0(); y--) {
        current[y - box.y0()] = fillRow(x, y, planes == null);
      }
      if (planes != null) {
        keep(planes, x);
      }
      GainLine[] filled = current;
      current = next;
      next = filled;
    }
  }

  private void keep(MidPlanes planes, int x) {
    if (x == box.xMid()) {
      System.arraycopy(current, 0, planes.atX, 0, planes.atX.length);
    }
    planes.atY[x - box.x0()] = current[box.yMid() - box.y0()];
    int[] crossing =
        IntStream.range(box.y0(), box.y1())
            .filter(y -> band.rowOf(x, y, box.zMid()) != Band.OUTSIDE)
            .toArray();
    if (crossing.length > 0) {
      GainLine across = new GainLine(crossing[0], crossing[crossing.length - 1] + 1 - crossing[0]);
      for (int y : crossing) {
        for (int move = 1; move <= Triple.ALL; move++) {
          across.set(y, move, current[y - box.y0()].get(box.zMid(), move));
        }
      }
      planes.atZ[x - box.x0()] = across;
    }
  }

  private GainLine fillRow(int x, int y, boolean dense) {
    int number = band.rows.cell(x, y);
    int from = number == Band.OUTSIDE ? 0 : Math.max(box.z0(), band.from(number));
    int to =
        number == Band.OUTSIDE ? 0 : Math.min(box.z1(), band.from(number) + band.length(number));
    if (from >= to) {
      return GainLine.EMPTY;
    }
    int length = to - from;
    gather(x, y, from, length);
    GainLine line = new GainLine(from, length);
    row.gain4 = to == box.z1() ? MidPlanes.gain(outer, x, y, to, 4) : 0;
    // The kernel hands back the gain along z only where it ends, so it ends once at the middle.
    int split = Math.max(from, Math.min(to, box.zMid()));
    for (int end = to, start = split; end > from; end = start, start = from) {
      if (start < end) {
        runKernel(x, y, start, end, line, dense ? box.index(x, y, start) : 0);
      }
    }

    return line;
  }

  /** Lays out, a stretch for each move, the gains that the row's cells lead to. */
  private void gather(int x, int y, int from, int length) {
    if (inputs.length < Row.STATES * (2 * length + Row.PAD)) {
      inputs = new int[Row.STATES * (4 * length + Row.PAD)];
    }
    Arrays.fill(inputs, 0, Row.STATES * length, 0);
    for (int move : LEAVING) {
      int stretch = Row.slot(move) * length;
      int nextY = y + (move >> 1 & 1);
      ((move & 1) == 0 ? current : next)
          [nextY - box.y0()].copy(move, from + (move >> 2), length, inputs, stretch);
      if (move > 4 && from + length == box.z1()) {
        inputs[stretch + length - 1] = MidPlanes.gain(outer, x + (move & 1), nextY, box.z1(), move);
      }
    }
  }

  /** Fills some cells of a line. */
  private void runKernel(int x, int y, int start, int end, GainLine line, int cell) {
    int offset = start - line.from;
    row.moveTo(x, y, start, end - start);
    row.states = inputs;
    row.nextStates = inputs;
    row.after1 = offset;
    row.after2 = offset + line.length;
    row.after3 = offset + 2 * line.length;
    row.after5 = offset + 3 * line.length;
    row.after6 = offset + 4 * line.length;
    row.after7 = offset + 5 * line.length;
    row.at = Row.STATES * line.length;
    row.cell = cell;
    ThreeWayFill.KERNELS.scalar().fillGains(row);
    line.set(start, 4, row.gain4);
    for (int move : LEAVING) {
      System.arraycopy(
          inputs,
          row.stateAt(move),
          line.values,
          Row.slot(move) * line.length + offset,
          row.length);
    }
  }
}
