package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.model.lattice.Problem;
import java.util.Optional;

/**
 * How the heap for sharing is divided: between the shares, and the buffers of each thread that
 * works on triples. Graphs, and tables beyond their buffer, are in the store and not counted here.
 *
 * @param total all of it
 * @param buffers what each thread needs for the faces of its triple
 * @param threads how many triples may be worked on at once; 0 if there is no room for one
 * @param pages what a thread may hold of its suffix table
 * @param graphCells the most cells that a graph may have
 * @param events the most events whose min-marginals a filter may sum
 */
public record SharingMemory(
    long total, long shares, long buffers, int threads, long pages, int graphCells, long events) {
  /** What the shares come to for each triple and residue of a distant family. */
  private static final int SHARE_BYTES = 3000;

  /**
   * For each cell of the largest corridor: three faces' costs and sites, and a suffix table's rows.
   */
  private static final int CORRIDOR_CELL_BYTES = FaceCosts.bytesPerCell() + 40;

  /** For each cell of a graph: its copies, and the sums or costs of its states and sites. */
  private static final int GRAPH_CELL_BYTES = 300;

  /** For each event of a filter: its sum, and its part of the index. */
  private static final int EVENT_BYTES = 40;

  /** A core with fewer cells to a layer steers too poorly. */
  private static final int LEAST_WIDTH = 12;

  /** A wider core steers no better. */
  static final int FULL_WIDTH = 40;

  /** Keeps a graph's array within what an int can index. */
  private static final int MOST_CELLS = 50_000_000;

  /**
   * Divides some bytes for so many triples. A further thread is taken only if each then has room
   * for cores of the full width.
   */
  public static SharingMemory of(
      long bytes, Problem problem, int triples, int largestCorridor, int threads) {
    long shares = Math.max(expectedShares(problem, triples), bytes / 8);
    long roomy = (bytes - shares) / forThread(problem, largestCorridor, FULL_WIDTH);
    boolean fits = bytes - shares >= forThread(problem, largestCorridor, LEAST_WIDTH);
    return divided(
        bytes,
        shares,
        (long) CORRIDOR_CELL_BYTES * largestCorridor,
        fits ? (int) Math.max(1, Math.min(threads, roomy)) : 0);
  }

  /** Returns the division among half as many threads, which can each hold a larger graph. */
  public Optional<SharingMemory> withFewerThreads() {
    return threads > 1
        ? Optional.of(divided(total, shares, buffers, threads / 2))
        : Optional.empty();
  }

  private static SharingMemory divided(long bytes, long shares, long buffers, int threads) {
    long spare = threads == 0 ? 0 : (bytes - shares) / threads - buffers;
    int graphCells = (int) Math.min(MOST_CELLS, spare * 2 / 3 / GRAPH_CELL_BYTES);
    // A filter takes no steps, so half of the graphs' room is free. Its events grow with the
    // number of pairs as the shares do, and the heap's margin takes that part.
    long forEvents = ((long) threads * graphCells * GRAPH_CELL_BYTES + shares) / 2;
    return new SharingMemory(
        bytes, shares, buffers, threads, spare / 3, graphCells, forEvents / EVENT_BYTES);
  }

  /** Returns the bytes in which one thread can work on so many triples. */
  public static long needed(Problem problem, int triples, int largestCorridor) {
    long thread = forThread(problem, largestCorridor, LEAST_WIDTH);
    return thread + Math.max(expectedShares(problem, triples), thread / 7 + 1);
  }

  /** Returns what a search's tables may take. While they are made, the threads hold graphs too. */
  public long slabs() {
    return total - shares - (long) threads * graphCells * GRAPH_CELL_BYTES * 2 / 3;
  }

  private static long expectedShares(Problem problem, int triples) {
    return (long) SHARE_BYTES * triples * problem.lastLayer() / problem.size();
  }

  private static long forThread(Problem problem, int largestCorridor, int width) {
    long layers = 3L * problem.length(problem.longest()) + 1;
    return (long) CORRIDOR_CELL_BYTES * largestCorridor + layers * width * GRAPH_CELL_BYTES * 3 / 2;
  }
}
