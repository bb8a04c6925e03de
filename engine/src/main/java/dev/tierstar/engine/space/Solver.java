package dev.tierstar.engine.space;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.space.job.SpaceSettings;
import dev.tierstar.engine.space.job.SpaceTask;
import dev.tierstar.model.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Finds a cheapest path through a state space, even when the search is far larger than RAM.
 *
 * <pre>{@code
 * Solution solution = Solver.builder().build().solve(space);
 * }</pre>
 *
 * <p>A solver is immutable, and any number of threads may use one at once. Each call has its own
 * threads and its own memory budget; a store serves one call at a time.
 *
 * <p>A bad setting, and a directory that cannot be this search's store, throw {@link
 * InputException}. A search that cannot go on throws {@link SearchException}, as it does if the
 * space breaks a rule or throws. A store then still has its last checkpoint.
 */
public final class Solver {
  private final Request request;

  private Solver(Request request) {
    this.request = request;
  }

  /** Returns a builder whose every setting has a default. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Searches a space, or carries on if the store holds its search. Interrupting the calling thread
   * stops it.
   */
  public Solution solve(StateSpace space) {
    return solve(space, new Cancellation());
  }

  /** As {@link #solve(StateSpace)}, until the search is cancelled. */
  public Solution solve(StateSpace space, Cancellation cancellation) {
    return SpaceTask.run(request, space, cancellation);
  }

  /** Gathers a solver's settings. Not thread safe. */
  public static final class Builder {
    private final Request.Draft request = new Request.Draft();

    private Builder() {}

    /**
     * Sets the algorithm. The default is the sweep for a space that has layers, and PE2A* for any
     * other.
     */
    public Builder algorithm(Algorithm algorithm) {
      return option("algorithm", algorithm.toString());
    }

    /** Sets the most threads to use, the caller's included. The default is one for each core. */
    public Builder threads(int count) {
      request.threads(count);
      return this;
    }

    /**
     * Sets the memory for one search, as if it had a JVM to itself: at least 256 MiB. The default
     * is all of the heap.
     */
    public Builder memory(long bytes) {
      request.memory(bytes);
      return this;
    }

    /** Keeps checkpoints in a directory. If it holds this same search already, that carries on. */
    public Builder store(Path directory) {
      request.store = directory;
      return this;
    }

    /** Sets the time between checkpoints. The default is a minute. */
    public Builder checkpointEvery(Duration interval) {
      return option("checkpoint-every", interval.toMillis() + "ms");
    }

    /** Stops a search after this long, with the bound that it has proved. */
    public Builder timeLimit(Duration limit) {
      request.stopping = Stopping.after(Stopping.checked(limit));
      return this;
    }

    /** Reports progress about ten times a second, on the thread that called the solver. */
    public Builder listener(Consumer<Progress> listener) {
      request.observers = new Observers(listener, request.observers.warnings());
      return this;
    }

    /** Reports what a user should know, such as an upper bound that no path is within. */
    public Builder warnings(Consumer<String> warnings) {
      request.observers = new Observers(request.observers.listener(), warnings);
      return this;
    }

    /**
     * Sets a tuning option by its command-line name and value: upper-bound, cutoff, regions, tiers,
     * lmdb-limit, cold-dir, spill-at, block-size or compression.
     */
    public Builder option(String name, String value) {
      Options parsed = Settings.parse(name, value);
      SpaceSettings.check(parsed);
      request.options = parsed.over(request.options);
      return this;
    }

    /** Returns a solver with these settings. */
    public Solver build() {
      return new Solver(request.build());
    }
  }
}
