package dev.tierstar.heuristics.dual;

import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Dual variables as a checkpoint names them. The names of these components are part of the store
 * format.
 *
 * @param offsets a table for each pair
 * @param bands the table of the {@link BandRows} that they are for
 * @param bytes the heap that they take
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedDuals(double temperature, long[] offsets, long bands, long bytes) {
  public LongStream tables() {
    return LongStream.concat(Arrays.stream(offsets), LongStream.of(bands));
  }
}
