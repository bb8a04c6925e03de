package dev.tierstar.engine.search;

import org.jspecify.annotations.Nullable;

/**
 * How one run of an algorithm ended.
 *
 * @param work what it took in rough nanoseconds of one core, and {@code workLeft} a projection of
 *     the rest; 0 if unknown
 * @param end says how to read what it left in the store, or null if that is nothing
 */
public record Attempt(Outcome outcome, long work, double workLeft, @Nullable ResumePoint end) {
  /** What is known now. */
  public enum Outcome {
    /** The optimum is proved. */
    PROVED,
    /** No alignment is within the limit. */
    EXHAUSTED,
    /** The stop rule ended it. */
    ABANDONED
  }

  /** Returns the end of a search that ran until it knew, and does not count its work. */
  public static Attempt ended(boolean proved, @Nullable ResumePoint end) {
    return new Attempt(proved ? Outcome.PROVED : Outcome.EXHAUSTED, 0, 0, end);
  }
}
