package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.model.lattice.Problem;
import java.util.Optional;

/**
 * How the heap for dual ascent is divided: between the dual variables, and the buffers of each
 * thread that works on triples. Graphs, and tables beyond their buffer, are in the store and not
 * counted here.
 *
 * @param total all of it
 * @param buffers what each thread needs for the faces of its triple
 * @param threads how many triples may be worked on at once; 0 if there is no room for one
 * @param pages what a thread may hold of its suffix table
 * @param graphCells the most cells that a graph may have
 * @param events the most events whose min-marginals a fixing pass may sum
 */
public record DualMemory(
    long total, long duals, long buffers, int threads, long pages, int graphCells, long events) {
  /** What the dual variables come to for each triple and residue of a distant family. */
  private static final int SHARE_BYTES = 3000;

  /** For each cell of the largest band: three faces' costs and sites, and a suffix table's rows. */
  private static final int BAND_CELL_BYTES = FaceCosts.bytesPerCell() + 40;

  /** For each cell of a graph: its copies, and the sums or costs of its states and sites. */
  private static final int GRAPH_CELL_BYTES = 300;

  /** For each event of a fixing pass: its sum, and its part of the index. */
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
  public static DualMemory of(
      long bytes, Problem problem, int triples, int largestBand, int threads) {
    long duals = Math.max(expectedDuals(problem, triples), bytes / 8);
    long roomy = (bytes - duals) / forThread(problem, largestBand, FULL_WIDTH);
    boolean fits = bytes - duals >= forThread(problem, largestBand, LEAST_WIDTH);
    return divided(
        bytes,
        duals,
        (long) BAND_CELL_BYTES * largestBand,
        fits ? (int) Math.max(1, Math.min(threads, roomy)) : 0);
  }

  /** Returns the division among half as many threads, which can each hold a larger graph. */
  public Optional<DualMemory> withFewerThreads() {
    return threads > 1
        ? Optional.of(divided(total, duals, buffers, threads / 2))
        : Optional.empty();
  }

  private static DualMemory divided(long bytes, long duals, long buffers, int threads) {
    long spare = threads == 0 ? 0 : (bytes - duals) / threads - buffers;
    int graphCells = (int) Math.min(MOST_CELLS, spare * 2 / 3 / GRAPH_CELL_BYTES);
    // A fixing pass takes no steps, so half of the graphs' room is free. Its events grow with the
    // number of pairs as the dual variables do, and the heap's margin takes that part.
    long forEvents = ((long) threads * graphCells * GRAPH_CELL_BYTES + duals) / 2;
    return new DualMemory(
        bytes, duals, buffers, threads, spare / 3, graphCells, forEvents / EVENT_BYTES);
  }

  /** Returns the bytes in which one thread can work on so many triples. */
  public static long needed(Problem problem, int triples, int largestBand) {
    long thread = forThread(problem, largestBand, LEAST_WIDTH);
    return thread + Math.max(expectedDuals(problem, triples), thread / 7 + 1);
  }

  /** Returns what a search's tables may take. While they are made, the threads hold graphs too. */
  public long tables() {
    return total - duals - (long) threads * graphCells * GRAPH_CELL_BYTES * 2 / 3;
  }

  private static long expectedDuals(Problem problem, int triples) {
    return (long) SHARE_BYTES * triples * problem.lastLayer() / problem.size();
  }

  private static long forThread(Problem problem, int largestBand, int width) {
    long layers = 3L * problem.length(problem.longest()) + 1;
    return (long) BAND_CELL_BYTES * largestBand + layers * width * GRAPH_CELL_BYTES * 3 / 2;
  }
}
