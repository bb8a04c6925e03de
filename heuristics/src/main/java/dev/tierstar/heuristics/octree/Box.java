package dev.tierstar.heuristics.octree;

import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Problem;

/** The cells from (x0, y0, z0) up to, but without, (x1, y1, z1). */
record Box(int x0, int y0, int z0, int x1, int y1, int z1) {
  /** Returns the whole table of a triple. */
  static Box whole(Problem problem, Triple triple) {
    return new Box(
        0,
        0,
        0,
        problem.length(triple.x()) + 1,
        problem.length(triple.y()) + 1,
        problem.length(triple.z()) + 1);
  }

  int xMid() {
    return (x0 + x1) / 2;
  }

  int yMid() {
    return (y0 + y1) / 2;
  }

  int zMid() {
    return (z0 + z1) / 2;
  }

  long volume() {
    return (long) (x1 - x0) * (y1 - y0) * (z1 - z0);
  }

  /** Returns one of the eight parts: bits 1, 2 and 4 choose the upper half in x, y and z. */
  Box octant(int number) {
    boolean x = (number & 1) != 0;
    boolean y = (number & 2) != 0;
    boolean z = (number & 4) != 0;
    return new Box(
        x ? xMid() : x0,
        y ? yMid() : y0,
        z ? zMid() : z0,
        x ? x1 : xMid(),
        y ? y1 : yMid(),
        z ? z1 : zMid());
  }

  /** Returns a cell's place in a dense array of this box. */
  int index(int x, int y, int z) {
    return ((x - x0) * (y1 - y0) + y - y0) * (z1 - z0) + z - z0;
  }
}
