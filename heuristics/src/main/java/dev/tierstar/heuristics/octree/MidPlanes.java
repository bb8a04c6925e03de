package dev.tierstar.heuristics.octree;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The gains on the three planes that cut a box into octants. With its ancestors', they are the far
 * faces of every octant, and so all that is needed to fill any one of them again.
 */
final class MidPlanes {
  final Box box;
  private final @Nullable MidPlanes parent;

  /** Lines along z: by y at the middle x, and by x at the middle y. */
  final GainLine[] atX;

  final GainLine[] atY;

  /** Lines along y, by x, at the middle z. */
  final GainLine[] atZ;

  MidPlanes(Box box, @Nullable MidPlanes parent) {
    this.box = box;
    this.parent = parent;
    this.atX = empty(box.y1() - box.y0());
    this.atY = empty(box.x1() - box.x0());
    this.atZ = empty(box.x1() - box.x0());
  }

  /**
   * Returns the line along z at a far face of some box below these planes. An edge of that box can
   * lie just outside the nearest plane, but then a plane of an ancestor holds it.
   */
  static GainLine line(@Nullable MidPlanes planes, int x, int y) {
    for (MidPlanes at = planes; at != null; at = at.parent) {
      if (at.holds(x, y) && x == at.box.xMid()) {
        return at.atX[y - at.box.y0()];
      } else if (at.holds(x, y) && y == at.box.yMid()) {
        return at.atY[x - at.box.x0()];
      }
    }
    return GainLine.EMPTY;
  }

  /** Returns a gain on the far face in z of some box below these planes. */
  static int gain(@Nullable MidPlanes planes, int x, int y, int z, int move) {
    for (MidPlanes at = planes; at != null; at = at.parent) {
      if (at.holds(x, y) && z < at.box.z1()) {
        if (z == at.box.zMid()) {
          return at.atZ[x - at.box.x0()].get(y, move);
        } else if (x == at.box.xMid() || y == at.box.yMid()) {
          return line(at, x, y).get(z, move);
        }
      }
    }
    return 0;
  }

  long bytes() {
    return Stream.of(atX, atY, atZ).flatMap(Arrays::stream).mapToLong(GainLine::bytes).sum();
  }

  private boolean holds(int x, int y) {
    return x < box.x1() && y < box.y1();
  }

  private static GainLine[] empty(int count) {
    GainLine[] lines = new GainLine[count];
    Arrays.fill(lines, GainLine.EMPTY);
    return lines;
  }
}
