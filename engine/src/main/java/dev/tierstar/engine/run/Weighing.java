package dev.tierstar.engine.run;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.certificate.ProofCertificate;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.report.ProgressSnapshot;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.report.Shown;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.engine.upperbound.FirstAlignment;
import dev.tierstar.heuristics.blocks.PairSum;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.BlockProblems;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.posteriors.Posteriors;
import dev.tierstar.storage.Traffic;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Computes the weights of the {@code accurate} preset. It first makes a quick alignment under the
 * {@code protein} or {@code dna} costs, which stands in for the result if the weights are stopped.
 */
public final class Weighing {
  /** The heap that each thread takes for the pair model's rows and strips, or for a join's band. */
  private static final long THREAD_BYTES = 24L << 20;

  /** The search that follows. */
  public interface Search {
    /**
     * Runs on an identity that has its weights. {@code start} makes the first alignment of its
     * searched problem.
     */
    Result run(Identity weighted, Problem searched, Supplier<Profile> start);
  }

  private Weighing() {}

  /**
   * Runs a search, after computing onto a shelf any weights that its identity awaits. {@code
   * traffic} is that of the store to which the shelf spills.
   */
  public static Result before(
      Request request,
      Identity identity,
      Shelf shelf,
      Supplier<Traffic> traffic,
      Stop stop,
      Search search) {
    Problem problem = identity.problem();
    if (!identity.awaitsWeights()) {
      Problem searched = identity.searched(shelf, Workers.SERIAL);
      return search.run(identity, searched, () -> firstAlignment(searched, request, () -> false));
    }
    Identity standIn = identity.under(CostModel.suiting(problem.sequences()));
    Problem plain =
        BlockProblems.of(
            standIn.problem(), Grouping.of(problem, identity.kept()), Shelf.HEAP, Workers.SERIAL);
    Profile quick = firstAlignment(plain, request, () -> false);
    // No weight is negative, so the cost without any is true of the alignment as an upper bound.
    SearchStatus status =
        new SearchStatus(identity.unweighted(), quick, -Posteriors.heaviest(problem.sequences()));
    status.enter(ProgressSnapshot.WEIGHING);
    Ticker ticker = new Ticker();
    Runnable tick =
        () -> {
          if (ticker.isDue(status.phase())) {
            request
                .observers()
                .listener()
                .accept(
                    ProgressSnapshot.of(
                        status, stop.elapsed(), traffic.get(), request.isCounted(problem)));
          }
        };
    Posteriors.Computed weights;
    try {
      weights =
          weights(
              problem.sequences(),
              identity.kept().stream().map(Columns::compact).toList(),
              shelf,
              request.threads(),
              request.threadsFree(),
              request.memory(),
              stop::isDue,
              tick);
    } catch (Stopped e) {
      return standIn(request, standIn, plain, quick, stop);
    }
    stop.putInterruptAside();
    Identity weighted = identity.under(weights.costs(problem.costs())).with(weights.weights());
    Problem searched = weighted.searched(shelf, Workers.SERIAL);
    return search.run(weighted, searched, () -> betterThan(quick, searched, request, stop));
  }

  /**
   * Aligns under the weights, unless that is stopped or ends up dearer than the quick alignment.
   */
  private static Profile betterThan(Profile quick, Problem searched, Request request, Stop stop) {
    try {
      return Stream.of(quick, firstAlignment(searched, request, stop::isDue))
          .min(Comparator.comparingLong(each -> Pricing.cost(searched, each)))
          .orElseThrow();
    } catch (Stopped e) {
      return quick;
    }
  }

  private static Profile firstAlignment(
      Problem problem, Request request, BooleanSupplier shouldStop) {
    try (WorkerPool pool =
        new WorkerPool(
            threads(request.threads(), request.memory()),
            request.threadsFree(),
            shouldStop,
            () -> {})) {
      return FirstAlignment.of(problem, pool);
    }
  }

  private static int threads(int most, MemoryPlan memory) {
    return (int) Math.max(1, Math.min(most, memory.usable() / 2 / THREAD_BYTES));
  }

  /** Computes weights for no search, and so without any way to stop. */
  public static Posteriors.Computed weights(List<Sequence> sequences, List<Alignment> kept) {
    Problems.requireFew(sequences);
    MemoryPlan memory = MemoryPlan.of(OptionalLong.empty());
    return weights(
        sequences,
        kept,
        WeightShelf.loose(memory),
        Runtime.getRuntime().availableProcessors(),
        () -> Integer.MAX_VALUE,
        memory,
        () -> false,
        () -> {});
  }

  private static Posteriors.Computed weights(
      List<Sequence> sequences,
      List<Alignment> kept,
      Shelf shelf,
      int mostThreads,
      IntSupplier threadsFree,
      MemoryPlan memory,
      BooleanSupplier shouldStop,
      Runnable tick) {
    try (WorkerPool pool =
        new WorkerPool(threads(mostThreads, memory), threadsFree, shouldStop, tick)) {
      pool.poll();
      return Posteriors.compute(sequences, kept, shelf, pool);
    } catch (OutOfMemoryError e) {
      throw Problems.tooLittleMemory(memory, e);
    }
  }

  /**
   * Its bound stays below its cost: a proof under these costs would pass for the one that was asked
   * for.
   */
  private static Result standIn(
      Request request, Identity identity, Problem plain, Profile quick, Stop stop) {
    long ofLengths =
        plain.isPlain() ? new Pairs(plain).lowerBound() : new PairSum(plain.rows()).lowerBound();
    SearchStatus status =
        new SearchStatus(plain, quick, Math.min(ofLengths, Pricing.cost(plain, quick) - 1));
    return new SearchResult(
        Shown.of(status),
        identity,
        status,
        Settings.parse(identity.options(), request.catalog()).algorithmName(),
        Heuristic.PAIRS,
        stop.elapsed(),
        new SearchResult.Resources(
            request.threads(), request.memory().budget(), Traffic.NONE, 0, 0, Duration.ZERO),
        Map.of(),
        SearchResult.Ending.BEFORE_WEIGHTS,
        request.certifies()
            ? Optional.of(ProofCertificate.ofPairs(plain, status.lowerBound()))
            : Optional.empty());
  }
}
