package dev.tierstar.heuristics.octree;

import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.triple.AffineTable;
import dev.tierstar.heuristics.triple.Face;
import dev.tierstar.heuristics.triple.PairSum;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.heuristics.triple.TripleBand;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A triple's table as an octree (McNaughton, Lu, Schaeffer and Szafron 2002), with the values of a
 * {@link dev.tierstar.heuristics.triple.TripleTable} on the same band.
 *
 * <p>A node that has been split keeps only the planes between its octants. A lookup splits its way
 * down to a leaf and fills that from its faces. Past the budget, the nodes used least recently are
 * emptied again. Thread safe: lookups of a full leaf take no lock.
 */
@SuppressWarnings(
    "serial") // It recomputes its leaves as it is read, and so is never sent anywhere.
final class OctreeTable implements Term {
  private final int[] sequences;
  private final List<Face> faces;
  private final TripleBand band;
  private final PairSum outside;
  private final int leafCells;
  private final long budget;
  private final Workers workers;
  private final Node root;
  private final int optimum;
  private final List<Node> occupied = new ArrayList<>();
  private long bytes;
  private long peakBytes;

  /**
   * Ticks once for each fill. Races on it, and on the nodes' stamps, only blur the order of use.
   */
  private int clock;

  OctreeTable(
      Triple triple,
      List<Face> faces,
      TripleBand band,
      Box whole,
      int leafCells,
      long budget,
      Workers workers) {
    this.sequences = triple.sequences();
    this.faces = faces;
    this.band = band;
    this.outside = new PairSum(faces);
    this.leafCells = leafCells;
    this.budget = budget;
    this.workers = workers;
    this.root = new Node(whole, null);
    BoxFill fill = new BoxFill(faces, band, whole, null);
    MidPlanes planes = fill.midPlanes(workers);
    root.children = children(planes);
    this.bytes = planes.bytes();
    this.peakBytes = bytes;
    this.optimum = outside.optimum() + fill.firstGain();
  }

  @Override
  public int[] sequences() {
    return sequences;
  }

  @Override
  public int lookup(int[] point, int[] extra) {
    int x = point[sequences[0]];
    int y = point[sequences[1]];
    int z = point[sequences[2]];
    if (band.rowOf(x, y, z) == Band.OUTSIDE) {
      return outside.lookup(x, y, z, extra);
    }
    for (Node node = root; ; ) {
      if (node.lastUse != clock) {
        node.lastUse = clock;
      }
      Box box = node.box;
      Node[] children = node.children;
      int[] cells = node.cells;
      if (children != null) {
        node =
            children[
                (x < box.xMid() ? 0 : 1) | (y < box.yMid() ? 0 : 2) | (z < box.zMid() ? 0 : 4)];
      } else if (cells != null) {
        return AffineTable.unpack(cells, box.index(x, y, z), extra);
      } else {
        occupy(node);
      }
    }
  }

  @Override
  public int optimum() {
    return optimum;
  }

  /** Returns the most that the planes and leaves have taken at once. */
  synchronized long peakBytes() {
    return peakBytes;
  }

  private synchronized void occupy(Node node) {
    if (node.children != null || node.cells != null) {
      return;
    }
    if (bytes > budget) {
      recycle();
    }
    BoxFill fill = new BoxFill(faces, band, node.box, node.outer);
    if (node.box.volume() <= leafCells) {
      node.cells = fill.cells(workers);
      node.bytes = node.box.volume() * AffineTable.CELL_BYTES;
    } else {
      MidPlanes planes = fill.midPlanes(workers);
      node.children = children(planes);
      node.bytes = planes.bytes();
    }
    node.lastUse = clock++;
    occupied.add(node);
    bytes += node.bytes;
    peakBytes = Math.max(peakBytes, bytes);
  }

  /**
   * A lookup stamps its whole path, so a node is never older than one below it, which goes first.
   */
  private void recycle() {
    occupied.forEach(node -> node.age = clock - node.lastUse);
    occupied.sort(
        Comparator.<Node>comparingInt(node -> node.age)
            .thenComparingLong(node -> -node.box.volume()));
    while (bytes > budget - budget / 4 && !occupied.isEmpty()) {
      Node oldest = occupied.remove(occupied.size() - 1);
      oldest.children = null;
      oldest.cells = null;
      bytes -= oldest.bytes;
    }
  }

  private static Node[] children(MidPlanes planes) {
    Node[] children = new Node[8];
    Arrays.setAll(children, octant -> new Node(planes.box.octant(octant), planes));
    return children;
  }

  private static final class Node {
    final Box box;
    final @Nullable MidPlanes outer;
    volatile Node @Nullable [] children;
    volatile int @Nullable [] cells;
    long bytes;
    int lastUse;

    /** A copy of the stamp that holds still while it is sorted by. */
    int age;

    Node(Box box, @Nullable MidPlanes outer) {
      this.box = box;
      this.outer = outer;
    }
  }
}
