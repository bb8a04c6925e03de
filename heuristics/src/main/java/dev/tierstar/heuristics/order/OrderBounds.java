package dev.tierstar.heuristics.order;

import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Makes order bounds.
 *
 * @param room the heap that one may take during a round
 */
public record OrderBounds(Cooling cooling, long room, Workers workers) implements Relaxation.Kind {
  /**
   * Whether the bound can be had for a problem: one pair's whole grid must fit in half the room.
   */
  public boolean suit(Problem problem) {
    return problem.size() > 2
        && problem.length(problem.longest()) <= Inequalities.LONGEST
        && gridBytes(problem) <= room / 2;
  }

  @Override
  public Relaxation start(Problem problem) {
    return new OrderBound(
        this,
        problem,
        new Multipliers(problem.size(), cooling.firstUnit(problem)),
        List.of(),
        new Steering(problem));
  }

  @Override
  public Relaxation restore(Problem problem, int[] saved) {
    return OrderBound.read(this, problem, IntBuffer.wrap(saved));
  }

  /** Returns how many grids can be scanned at once. */
  int scanners(Problem problem) {
    return (int) Math.max(1, Math.min(workers.threads(), room / 4 / gridBytes(problem)));
  }

  /** Returns the heap for corridors and inequalities. It does not depend on the threads. */
  long steeringRoom(Problem problem) {
    return room - Math.max(room / 4, gridBytes(problem));
  }

  private static long gridBytes(Problem problem) {
    return Long.BYTES * largestGrid(problem);
  }

  /** Returns the cells of the two longest sequences, of a problem that has two. */
  public static long largestGrid(Problem problem) {
    int[] lengths = Arrays.stream(problem.goal()).sorted().toArray();
    return (lengths[lengths.length - 1] + 1L) * (lengths[lengths.length - 2] + 1L);
  }
}
