package dev.tierstar.engine.config;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * When a search may stop short of its proof.
 *
 * @param isTry whether the time limit only ends a first try. The search then does not plan for it,
 *     and decides as it would without one.
 */
public record Stopping(@Nullable Duration timeLimit, MaxGap maxGap, boolean isTry) {
  public static final Stopping NEVER = after(null);

  public Stopping(@Nullable Duration timeLimit, MaxGap maxGap) {
    this(timeLimit, maxGap, false);
  }

  public static Stopping after(@Nullable Duration timeLimit) {
    return new Stopping(timeLimit, MaxGap.NONE);
  }

  /** Whether only a proof or a cancellation ends the search. */
  public boolean isNever() {
    return equals(NEVER);
  }
}
