package dev.tierstar.engine.run;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Units;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.posterior.Posteriors;
import java.util.List;

/** Makes the problem that a request is about, which may mean computing its library. */
public final class Problems {
  /** The heap that each thread takes for the pair model's rows and strips. */
  private static final long THREAD_BYTES = 24L << 20;

  private Problems() {}

  /**
   * There is no alignment to fall back on before the weights, so only a cancellation stops them.
   */
  public static Problem of(Request request, List<Sequence> sequences, Cancellation cancellation) {
    CostModel costs =
        request.costs() != null
            ? request.costs()
            : defaultCosts(Alphabet.of(sequences), request.library() != null);
    Problem given = LibraryCosts.problem(sequences, costs, request.library());
    return !Posteriors.areWanted(costs) || request.library() != null
        ? given
        : LibraryCosts.problem(
            sequences,
            costs,
            posteriors(sequences, request.threads(), request.memory(), cancellation));
  }

  /** Returns the costs for a search that is given none. */
  public static CostModel defaultCosts(Alphabet alphabet, boolean withLibrary) {
    return withLibrary
        ? CostModel.preset("trace")
        : alphabet == Alphabet.DNA ? CostModel.dna() : CostModel.protein();
  }

  /** Computes the weights of the {@code accurate} preset. */
  public static PairWeights posteriors(
      List<Sequence> sequences, int mostThreads, MemoryPlan memory, Cancellation cancellation) {
    Thread caller = Thread.currentThread();
    int threads = (int) Math.max(1, Math.min(mostThreads, memory.usable() / 2 / THREAD_BYTES));
    try (WorkerPool pool =
        new WorkerPool(
            threads, () -> cancellation.isCancelled() || caller.isInterrupted(), () -> {})) {
      return Posteriors.library(sequences, pool);
    } catch (Stopped e) {
      throw new SearchException(
          "stopped before the pairings' weights were ready, so there is no alignment yet", e);
    } catch (OutOfMemoryError e) {
      throw tooLittleMemory(memory, e);
    }
  }

  /**
   * The plan leaves room, but a host program can take it. The search's own memory is free again.
   */
  static SearchException tooLittleMemory(MemoryPlan memory, Throwable cause) {
    return new SearchException(
        "the memory is too small for this search; use --memory " + Units.size(2 * memory.budget()),
        cause);
  }
}
