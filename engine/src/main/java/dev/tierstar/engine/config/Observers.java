package dev.tierstar.engine.config;

import dev.tierstar.engine.Progress;
import dev.tierstar.storage.Meter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who hears of a run while it goes on.
 *
 * @param trace takes a line of JSON for each decision of the schedule; null if nobody does
 * @param meter cuts its store's RAM, and measures it; null if nothing does
 */
public record Observers(
    Consumer<Progress> listener,
    Consumer<String> warnings,
    @Nullable Consumer<String> trace,
    @Nullable Meter meter) {
  public static final Observers NONE = new Observers(progress -> {}, warning -> {});

  public Observers(Consumer<Progress> listener, Consumer<String> warnings) {
    this(listener, warnings, null);
  }

  public Observers(
      Consumer<Progress> listener, Consumer<String> warnings, @Nullable Consumer<String> trace) {
    this(listener, warnings, trace, null);
  }
}
