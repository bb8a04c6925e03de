package dev.tierstar.heuristics.dual;

import dev.tierstar.model.lattice.Stretch;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A {@link FilteredBound} as a checkpoint names it. The names of these components are part of the
 * store format.
 *
 * @param graphs a table for each triple, with so many {@code cells}
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedPiece(
    Stretch stretch,
    long lowerBound,
    long ceiling,
    long[] graphs,
    int[] cells,
    SavedShares shares) {
  public LongStream tables() {
    return LongStream.concat(Arrays.stream(graphs), shares.tables());
  }
}
