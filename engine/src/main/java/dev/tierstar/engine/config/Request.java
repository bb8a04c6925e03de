package dev.tierstar.engine.config;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.posteriors.Posteriors;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * All that a caller has said about how to search.
 *
 * @param costs null to suit the letters, or with a library for the {@code trace} preset
 * @param threadsFree gives how many of the threads the search may use just now, since others share
 *     them
 * @param options as {@link Settings#parse} takes them
 * @param certifies whether the result is to have a certificate
 */
public record Request(
    @Nullable CostModel costs,
    @Nullable PairWeights library,
    Map<String, String> options,
    int threads,
    IntSupplier threadsFree,
    MemoryPlan memory,
    @Nullable Path store,
    Stopping stopping,
    Observers observers,
    Catalog catalog,
    boolean certifies) {

  /** For a search that has its threads to itself. */
  public Request(
      @Nullable CostModel costs,
      @Nullable PairWeights library,
      Map<String, String> options,
      int threads,
      MemoryPlan memory,
      @Nullable Path store,
      Stopping stopping,
      Observers observers,
      Catalog catalog) {
    this(
        costs,
        library,
        options,
        threads,
        () -> threads,
        memory,
        store,
        stopping,
        observers,
        catalog,
        false);
  }

  /** Returns a number of threads, if it is one to accept. */
  public static int checkedThreads(int threads) {
    if (threads < 1) {
      throw new InputException("threads must be at least 1, not " + threads);
    }
    return threads;
  }

  /**
   * Whether the search of some rows ends by itself, after a counted effort. It does if it asks for
   * nothing under the {@code accurate} preset, and under any options if it has no lattice and no
   * way to stop.
   */
  public boolean isCounted(Problem rows) {
    boolean asksNothing =
        Posteriors.areWanted(rows.costs())
            && store == null
            && !certifies
            && !options.containsKey("algorithm")
            && !options.containsKey("heuristic");
    return stopping.isLeftOpen() && (asksNothing || rows.size() > Problem.LATTICE);
  }

  public Consumer<String> warnings() {
    return observers.warnings();
  }

  public Request with(Catalog other) {
    return new Request(
        costs,
        library,
        options,
        threads,
        threadsFree,
        memory,
        store,
        stopping,
        observers,
        other,
        certifies);
  }

  public Request with(MemoryPlan other) {
    return new Request(
        costs,
        library,
        options,
        threads,
        threadsFree,
        other,
        store,
        stopping,
        observers,
        catalog,
        certifies);
  }

  public Request with(Observers other) {
    return new Request(
        costs,
        library,
        options,
        threads,
        threadsFree,
        memory,
        store,
        stopping,
        other,
        catalog,
        certifies);
  }

  public Request certifying(boolean wanted) {
    return new Request(
        costs,
        library,
        options,
        threads,
        threadsFree,
        memory,
        store,
        stopping,
        observers,
        catalog,
        wanted);
  }
}
