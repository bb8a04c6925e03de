package dev.tierstar.engine.config;

import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.Units;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.dna.Preparation;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.posteriors.Posteriors;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * All that a caller has said about how to search.
 *
 * @param costs null for the {@code accurate} preset, or with a library for {@code trace}
 * @param threadsFree gives how many of the threads the search may use just now, since others share
 *     them
 * @param scratch the folder to spill in without a store, or null for the usual one
 * @param certifies whether the result is to have a certificate
 */
public record Request(
    Options options,
    @Nullable CostModel costs,
    @Nullable PairWeights library,
    Preparation preparation,
    int threads,
    IntSupplier threadsFree,
    MemoryPlan memory,
    @Nullable Path store,
    @Nullable Path scratch,
    Stopping stopping,
    Observers observers,
    Catalog catalog,
    boolean certifies) {
  /** A request while it is being made or changed. Each field starts at its default. */
  public static final class Draft {
    public Options options = Options.NONE;
    public @Nullable CostModel costs;
    public @Nullable PairWeights library;
    public Preparation preparation = new Preparation(false, null);
    public IntSupplier threadsFree = () -> Integer.MAX_VALUE;
    public @Nullable Path store;
    public @Nullable Path scratch;
    public Stopping stopping = Stopping.NEVER;
    public Observers observers = Observers.NONE;
    public Catalog catalog = Catalog.STANDARD;
    public boolean certifies;

    /** Null to plan by the options. */
    public @Nullable MemoryPlan memory;

    /** Throws {@link InputException} if its costs cannot be for its genes. */
    public Request build() {
      if (preparation.code() != null
          && costs != null
          && costs.matrix().alphabet() == Alphabet.DNA) {
        throw new InputException("codons are aligned as protein, but the costs are for DNA");
      }
      return new Request(
          options,
          costs,
          library,
          preparation,
          options.find(Option.THREADS).orElseGet(Runtime.getRuntime()::availableProcessors),
          threadsFree,
          memory != null ? memory : MemoryPlan.of(options.find(Option.MEMORY)),
          store,
          scratch,
          stopping,
          observers,
          catalog,
          certifies);
    }

    public void threads(int count) {
      options = options.with(Option.THREADS, Integer.toString(count));
    }

    public void memory(long bytes) {
      options =
          options.with(
              Option.MEMORY, Long.toString(Math.max(0, Math.min(bytes, Units.MOST_BYTES))));
    }
  }

  /** Returns a request that has some options, and whatever else is set on its draft. */
  public static Request of(Options options, Consumer<Draft> settings) {
    Draft draft = new Draft();
    draft.options = options;
    settings.accept(draft);
    return draft.build();
  }

  /** Returns this request with some changes. */
  public Request with(Consumer<Draft> changes) {
    return of(
        options,
        draft -> {
          draft.costs = costs;
          draft.library = library;
          draft.preparation = preparation;
          draft.threadsFree = threadsFree;
          draft.memory = memory;
          draft.store = store;
          draft.scratch = scratch;
          draft.stopping = stopping;
          draft.observers = observers;
          draft.catalog = catalog;
          draft.certifies = certifies;
          changes.accept(draft);
        });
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
            && !options.has(Option.ALGORITHM)
            && !options.has(Option.HEURISTIC);
    return stopping.isLeftOpen() && (asksNothing || rows.size() > Problem.LATTICE);
  }

  public Consumer<String> warnings() {
    return observers.warnings();
  }
}
