package dev.tierstar.engine.config;

import dev.tierstar.engine.Progress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who hears of a run while it goes on.
 *
 * @param trace takes a line of JSON for each decision of the schedule; null if nobody does
 */
public record Observers(
    Consumer<Progress> listener, Consumer<String> warnings, @Nullable Consumer<String> trace) {
  public static final Observers NONE = new Observers(progress -> {}, warning -> {});

  public Observers(Consumer<Progress> listener, Consumer<String> warnings) {
    this(listener, warnings, null);
  }
}
