package dev.tierstar.model.lattice;

import java.util.Arrays;
import java.util.List;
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

  public boolean mayEndWith(Profile columns) {
    return last == ANY_MOVE || columns.path()[columns.columns() - 1] == last;
  }

  public boolean mayEndWith(long move) {
    return last == ANY_MOVE || move == last;
  }

  /** Returns the columns between the two points, of an alignment that passes both. */
  public Profile columnsOf(Profile whole) {
    return whole.slice(columnAt(whole, firstLayer()), columnAt(whole, firstLayer() + layers()));
  }

  /** The same, for a path. */
  public long[] columnsOf(long[] path) {
    return columnsOf(Profile.ofPath(path, from.length)).words();
  }

  /** Returns the columns of such an alignment that lead to the first point. */
  public Profile columnsBefore(Profile whole) {
    return whole.slice(0, columnAt(whole, firstLayer()));
  }

  /** Returns such an alignment with other columns between the two points. */
  public Profile splice(Profile whole, Profile columns) {
    Profile after = whole.slice(columnAt(whole, firstLayer() + layers()), whole.columns());
    return Profile.concat(List.of(columnsBefore(whole), columns, after));
  }

  /** Whether some point of the stretch has this position in a sequence. */
  public boolean holds(int sequence, int position) {
    return position >= from[sequence] && position <= to[sequence];
  }

  private static int columnAt(Profile whole, int layer) {
    int column = 0;
    for (int reached = 0; reached < layer; column++) {
      reached += whole.residuesIn(column);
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
