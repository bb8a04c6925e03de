package dev.tierstar.heuristics.dual;

import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Shares as a checkpoint names them. The names of these components are part of the store format.
 *
 * @param offsets a table for each pair
 * @param corridors the table of the {@link CorridorRows} that they are for
 * @param bytes the heap that they take
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedShares(double temperature, long[] offsets, long corridors, long bytes) {
  public LongStream tables() {
    return LongStream.concat(Arrays.stream(offsets), LongStream.of(corridors));
  }
}
