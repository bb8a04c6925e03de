package dev.tierstar.engine.config;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.library.PairWeights;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that a caller has said about how to search.
 *
 * @param costs null to suit the letters, or with a library for the {@code trace} preset
 * @param options as {@link Settings#parse} takes them
 */
public record Request(
    @Nullable CostModel costs,
    @Nullable PairWeights library,
    Map<String, String> options,
    int threads,
    MemoryPlan memory,
    @Nullable Path store,
    Stopping stopping,
    Observers observers,
    Catalog catalog) {

  public Consumer<String> warnings() {
    return observers.warnings();
  }

  public Request with(Catalog other) {
    return new Request(costs, library, options, threads, memory, store, stopping, observers, other);
  }

  public Request with(CostModel other) {
    return new Request(
        other, library, options, threads, memory, store, stopping, observers, catalog);
  }

  public Request with(MemoryPlan other) {
    return new Request(
        costs, library, options, threads, other, store, stopping, observers, catalog);
  }

  public Request with(Observers other) {
    return new Request(costs, library, options, threads, memory, store, stopping, other, catalog);
  }
}
