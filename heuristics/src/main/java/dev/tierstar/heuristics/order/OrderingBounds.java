package dev.tierstar.heuristics.order;

import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.tree.Neighbours;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Makes order bounds.
 *
 * @param room the heap that one may take during a round
 */
public record OrderingBounds(AnnealingSchedule annealing, long room, Workers workers)
    implements Relaxation.Kind {
  /** That is 64 sequences at the dearest that their pairs' tables allow, and some more. */
  static final long DEAREST = 1L << 40;

  /** The triples of more sequences take seconds to go through, even if none has an inequality. */
  public static final int MOST_SEQUENCES = Neighbours.ALL_UP_TO;

  // The least that a round holds of each triple, and of each residue in each of its pairs.
  private static final int TRIPLE_BYTES = 32;
  private static final int ROW_BYTES = 48;

  /**
   * Whether the bound can be had for a problem: one pair's whole grid must fit in half the room.
   */
  public boolean suit(Problem problem) {
    return problem.size() > 2
        && problem.length(problem.longest()) <= Inequalities.LONGEST
        && gridBytes(problem) <= room / 2
        && (problem.isPlain() || (refusal(problem).isEmpty() && leastBytes(problem) <= room / 2));
  }

  /**
   * Says why no memory would let it bound a problem that has blocks or no lattice, if that is so.
   */
  public static Optional<String> refusal(Problem problem) {

    if (!problem.isLinear()) {
      return Optional.of("needs gaps that cost nothing to open, and free pairs of gaps");
    } else if (problem.size() > MOST_SEQUENCES) {
      return Optional.of(
          "looks at every triple, and takes up to " + MOST_SEQUENCES + " distinct sequences");
    }
    return EventCosts.dearestAlignment(problem) > DEAREST
        ? Optional.of("cannot add up costs this large")
        : Optional.empty();
  }

  private static long leastBytes(Problem problem) {
    return (long) TRIPLE_BYTES * Multipliers.index(0, 0, problem.size())
        + (long) ROW_BYTES * problem.lastLayer() * problem.size() / 2;
  }

  @Override
  public Relaxation start(Problem problem) {
    return new OrderingBound(
        this,
        problem,
        new Multipliers(problem.size(), annealing.firstUnit(problem)),
        List.of(),
        new TrustRegion(problem));
  }

  @Override
  public Relaxation restore(Problem problem, int[] saved) {
    return OrderingBound.read(this, problem, IntBuffer.wrap(saved));
  }

  /** Returns how many grids can be scanned at once. */
  int scanners(Problem problem) {
    return (int) Math.max(1, Math.min(workers.threads(), room / 4 / gridBytes(problem)));
  }

  /** Returns the heap for bands and inequalities. It does not depend on the threads. */
  long trustRegionRoom(Problem problem) {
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
