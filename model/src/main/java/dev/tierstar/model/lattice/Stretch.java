package dev.tierstar.model.lattice;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of an alignment between two points. Never changed once made.
 *
 * @param before the move that led to the first point
 * @param last the move that must lead to the last point, or {@link #ANY_MOVE}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Stretch(int[] from, long before, int[] to, long last) {
  public static final long ANY_MOVE = 0;

  public int firstLayer() {
    return Arrays.stream(from).sum();
  }

  /** Returns the number of residues between the two points. */
  public int layers() {
    return Arrays.stream(to).sum() - firstLayer();
  }

  /** Whether a sequence has a gap in the column before. Only a stretch of a lattice can. */
  public boolean startsInAGap(int sequence) {
    return sequence < Long.SIZE && (before >>> sequence & 1) == 0;
  }

  public boolean mayEndWith(long move) {
    return last == ANY_MOVE || move == last;
  }

  /** Returns the columns between the two points, of a path from the start that passes both. */
  public long[] columnsOf(long[] path) {
    return Arrays.copyOfRange(
        path, columnAt(path, firstLayer()), columnAt(path, firstLayer() + layers()));
  }

  /** Returns the columns of such a path that lead to the first point. */
  public long[] columnsBefore(long[] path) {
    return Arrays.copyOf(path, columnAt(path, firstLayer()));
  }

  /** Returns such a path with other columns between the two points. */
  public long[] splice(long[] path, long[] columns) {
    return Stream.of(
            columnsBefore(path),
            columns,
            Arrays.copyOfRange(path, columnAt(path, firstLayer() + layers()), path.length))
        .flatMapToLong(Arrays::stream)
        .toArray();
  }

  /** Whether some point of the stretch has this position in a sequence. */
  public boolean holds(int sequence, int position) {
    return position >= from[sequence] && position <= to[sequence];
  }

  private static int columnAt(long[] path, int layer) {
    int column = 0;
    for (int reached = 0; reached < layer; column++) {
      reached += Long.bitCount(path[column]);
    }
    return column;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Stretch stretch
        && Arrays.equals(from, stretch.from)
        && before == stretch.before
        && Arrays.equals(to, stretch.to)
        && last == stretch.last;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(from) + Arrays.hashCode(to);
  }
}
