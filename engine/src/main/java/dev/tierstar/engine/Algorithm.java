package dev.tierstar.engine;

import java.util.Locale;

/** The search algorithms. All prove the same optimum. */
public enum Algorithm {
  /** Lets the aligner choose; today that is always {@link #SWEEP}. */
  AUTO,
  /** Sweep A*: visits the lattice a layer at a time, on all cores. */
  SWEEP,
  /** A* with a bucket queue and upper-bound pruning. */
  ASTAR,
  /** Partial-expansion A*, which stores only the successors that look promising. */
  PEA,
  /** Sparse-memory A*, which deletes the interior of the closed list when memory runs short. */
  SPARSE,
  /** Parallel external partial-expansion A*, with delayed duplicate detection. */
  PE2A,
  /** PA-Star: parallel A* in which a hash of the point decides which thread owns a state. */
  PASTAR,
  /** Divide-and-conquer frontier search: A* without a closed list. */
  FRONTIER;

  /** Returns the name that the command line and the report use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
