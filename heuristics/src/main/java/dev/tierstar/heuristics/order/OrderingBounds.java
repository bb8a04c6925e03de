package dev.tierstar.heuristics.order;

import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.PairWeights;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Makes ordering bounds. */
public final class OrderingBounds implements Relaxation.Kind {
  /** That is 64 sequences at the dearest that their pairs' tables allow, and some more. */
  static final long DEAREST = 1L << 40;

  /** The triples of more sequences take seconds to go through, even if none has an inequality. */
  public static final int MOST_SEQUENCES = 200;

  // The least that a round holds of each triple, and of each residue in each of its pairs.
  private static final int TRIPLE_BYTES = 64;
  private static final int ROW_BYTES = 96;

  private final AnnealingSchedule annealing;
  private final long room;
  private final Workers workers;

  /** By the number of sequences: the triangles of all their pairs, which subproblems share. */
  private final Map<Integer, Triangles> complete = new ConcurrentHashMap<>();

  /** How much a round has to go through: the residues of the pairs and of the triangles. */
  public record Extent(double ofPairs, double ofTriangles, long triangles) {
    public static Extent of(Problem problem) {
      Links links = pairsOf(problem);
      double length = problem.lastLayer() / (double) problem.size();
      long triangles = links.triangles();
      return new Extent(length * links.count(), length * triangles, triangles);
    }
  }

  /** One bound may take {@code room} bytes of the heap during a round. */
  public OrderingBounds(AnnealingSchedule annealing, long room, Workers workers) {
    this.annealing = annealing;
    this.room = room;
    this.workers = workers;
  }

  /**
   * Returns the pairs that the bound solves. Where a family has no lattice and only its chosen
   * pairs cost anything, those are enough.
   */
  public static Links pairsOf(Problem problem) {
    return LibraryCosts.chainsOf(problem)
        .filter(library -> problem.size() > Problem.LATTICE)
        .map(PairWeights::links)
        .orElseGet(() -> Links.all(problem.size()));
  }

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
    } else if (problem.size() > MOST_SEQUENCES && pairsOf(problem).areAll()) {
      return Optional.of(
          "looks at every triple, and takes up to " + MOST_SEQUENCES + " distinct sequences");
    }
    return EventCosts.dearestAlignment(problem) > DEAREST
        ? Optional.of("cannot add up costs this large")
        : Optional.empty();
  }

  private static long leastBytes(Problem problem) {
    Extent extent = Extent.of(problem);
    return (long) (TRIPLE_BYTES * extent.triangles + ROW_BYTES * extent.ofPairs);
  }

  @Override
  public Relaxation start(Problem problem) {
    Triangles triangles = triangles(pairsOf(problem));
    return new OrderingBound(
        this,
        problem,
        new Multipliers(triangles, annealing.firstUnit(problem)),
        List.of(),
        new TrustRegion(triangles));
  }

  @Override
  public Relaxation restore(Problem problem, int[] saved) {
    return OrderingBound.read(this, problem, IntBuffer.wrap(saved));
  }

  AnnealingSchedule annealing() {
    return annealing;
  }

  Workers workers() {
    return workers;
  }

  Triangles triangles(Links links) {
    return links.areAll()
        ? complete.computeIfAbsent(links.sequences(), unused -> new Triangles(links))
        : new Triangles(links);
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
