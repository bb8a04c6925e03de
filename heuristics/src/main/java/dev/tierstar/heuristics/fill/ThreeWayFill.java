package dev.tierstar.heuristics.fill;

import dev.tierstar.machine.Twins;
import java.util.List;

/**
 * Takes a {@link Row} through a triple, by falling x and then falling y, and holds the states of
 * the two planes that it reads. One serves one thread.
 */
public final class ThreeWayFill {
  /** Their work is counted in cells. */
  public static final Twins<Kernel> KERNELS =
      new Twins<>(Kernel.class, new ScalarKernel(), 128, 100_000_000);

  public final Row row = new Row();

  private Plane current = new Plane();
  private Plane next = new Plane();

  /**
   * Starts beyond the last x. Each state of a cell that is not kept has the value {@code outside}.
   */
  public void start(List<FacePlanes> faces, boolean withOpenings, int outside) {
    row.load(faces, withOpenings);
    int ys = row.yz.band().rows();
    int zs = row.yz.band().to(ys - 1);
    current.prepare(ys, zs, row.statesOfCell(), outside);
    next.prepare(ys, zs, row.statesOfCell(), outside);
  }

  /** Returns the plane that is being filled. */
  public Plane current() {
    return current;
  }

  /** Returns the plane that was filled last. */
  public Plane next() {
    return next;
  }

  /** Makes the row ready for a kernel, with some cells from (x, y, z). */
  public void moveTo(int x, int y, int z, int length) {
    row.moveTo(x, y, z, length);
    row.after1 = next.locate(y, 1, z, length);
    row.after2 = current.locate(y + 1, 2, z, length);
    row.after3 = next.locate(y + 1, 3, z, length);
    row.after5 = next.locate(y, 5, z + 1, length);
    row.after6 = current.locate(y + 1, 6, z + 1, length);
    row.after7 = next.locate(y + 1, 7, z + 1, length);
    row.at = current.reserve(length);
    row.states = current.values;
    row.nextStates = next.values;
  }

  /** Goes on to the x before. */
  public void endPlane() {
    Plane filled = current;
    current = next;
    next = filled;
    current.clear();
  }
}
