package dev.tierstar.engine.config;

import dev.tierstar.engine.Progress;
import dev.tierstar.storage.TrafficLog;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who hears of a run while it goes on.
 *
 * @param trace takes a line of JSON for each decision of the schedule; null if nobody does
 * @param traffic takes what the run asks of its store; null if nothing does
 */
public record Observers(
    Consumer<Progress> listener,
    Consumer<String> warnings,
    @Nullable Consumer<String> trace,
    @Nullable TrafficLog traffic) {
  public static final Observers NONE = new Observers(progress -> {}, warning -> {});

  public Observers(Consumer<Progress> listener, Consumer<String> warnings) {
    this(listener, warnings, null);
  }

  public Observers(
      Consumer<Progress> listener, Consumer<String> warnings, @Nullable Consumer<String> trace) {
    this(listener, warnings, trace, null);
  }
}
