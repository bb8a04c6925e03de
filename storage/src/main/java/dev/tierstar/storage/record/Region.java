package dev.tierstar.storage.record;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The name of a set of records that an algorithm works on together.
 *
 * @param index the algorithm's own number for it, such as a layer
 */
public record Region(Kind kind, long index) {
  /** The list that a region is part of, which decides the disk tier that it prefers. */
  public enum Kind {
    /** States that wait to be expanded. */
    OPEN,
    /** States that have been expanded. */
    CLOSED,
    /** Successors that wait, unchecked, for delayed duplicate detection. */
    HOLDING,
    /** Not a list: one of the bound's tables. */
    TABLE
  }

  public static Region open(long index) {
    return new Region(Kind.OPEN, index);
  }

  public static Region closed(long index) {
    return new Region(Kind.CLOSED, index);
  }

  public static Region holding(long index) {
    return new Region(Kind.HOLDING, index);
  }

  public static Region table(long index) {
    return new Region(Kind.TABLE, index);
  }

  public boolean isTable() {
    return kind == Kind.TABLE;
  }

  /** Returns a region in which to prepare this one's next content. Indexes from 0 up have one. */
  public Region draft() {
    return new Region(kind, ~index);
  }

  // Written out because a record's own are linked at run time, which a short run notices.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Region that && kind == that.kind && index == that.index;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(index) + kind.name().length();
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT) + "/" + index;
  }
}
