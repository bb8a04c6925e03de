package dev.tierstar.engine.config;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** When a search may stop short of its proof. */
public record Stopping(@Nullable Duration timeLimit, MaxGap maxGap) {
  public static final Stopping NEVER = after(null);

  public static Stopping after(@Nullable Duration timeLimit) {
    return new Stopping(timeLimit, MaxGap.NONE);
  }

  /** Whether only a proof or a cancellation ends the search. */
  public boolean isNever() {
    return equals(NEVER);
  }
}
