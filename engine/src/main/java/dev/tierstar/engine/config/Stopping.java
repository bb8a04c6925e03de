package dev.tierstar.engine.config;

import dev.tierstar.model.InputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * When a search may stop short of its proof.
 *
 * @param isTry whether the time limit only ends a first try. The search then does not plan for it,
 *     and decides as it would without one.
 * @param insists whether a gap was asked for, if only that of a proof, or a limit beyond the try
 */
public record Stopping(
    @Nullable Duration timeLimit, MaxGap maxGap, boolean isTry, boolean insists) {
  public static final Stopping NEVER = after(null);

  public Stopping(@Nullable Duration timeLimit, MaxGap maxGap) {
    this(timeLimit, maxGap, false, false);
  }

  /** Returns a time limit, if it is one to accept. */
  public static Duration checked(Duration limit) {
    if (limit.isNegative()) {
      throw new InputException("a time limit cannot be negative");
    }
    return limit;
  }

  public static Stopping after(@Nullable Duration timeLimit) {
    return new Stopping(timeLimit, MaxGap.NONE);
  }

  /** Whether only a proof or a cancellation ends the search. */
  public boolean isNever() {
    return timeLimit == null && maxGap.equals(MaxGap.NONE);
  }

  /** Whether the caller has said nothing of when to stop. */
  public boolean isLeftOpen() {
    return (timeLimit == null || isTry) && maxGap.equals(MaxGap.NONE) && !insists;
  }
}
