package dev.tierstar.heuristics.dual;

import dev.tierstar.model.lattice.Stretch;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A {@link ReducedBound} as a checkpoint names it. The names of these components are part of the
 * store format.
 *
 * @param graphs a table for each triple, with so many {@code cells}
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedSubproblem(
    Stretch stretch, long lowerBound, long cutoff, long[] graphs, int[] cells, SavedDuals duals) {
  public LongStream tables() {
    return LongStream.concat(Arrays.stream(graphs), duals.tables());
  }
}
