package dev.tierstar.engine.run;

import static java.util.Objects.requireNonNullElseGet;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.certificate.ProofCertificate;
import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.report.ProgressSnapshot;
import dev.tierstar.engine.report.RunFigures;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.report.Shown;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.StoredTables;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.engine.upperbound.FirstAlignment;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.blocks.PairSum;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.BlockProblems;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.posteriors.PartialWeights;
import dev.tierstar.posteriors.Posteriors;
import dev.tierstar.storage.Traffic;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What comes before a proof: the posteriors of the {@code accurate} preset, and a first alignment.
 * If the posteriors are stopped, a quick one under the {@code protein} or {@code dna} costs is the
 * fallback.
 */
public final class Preliminaries {
  /** The heap that each thread takes for the pair model's rows and strips, or for a join's band. */
  private static final long THREAD_BYTES = 24L << 20;

  /** Up to so many residues times the longest length, the fallback takes under a second. */
  private static final long PROMPT_CELLS = 20_000_000;

  /** The quick alignment, and the problem under whose costs it was made. */
  private record Fallback(Descriptor descriptor, Problem problem, Profile alignment) {}

  private final Request request;
  private final ArrayStore arrays;
  private final Stop stop;
  private Descriptor descriptor;
  private @Nullable Fallback fallback;
  private Duration weightsTime = Duration.ZERO;

  /** Any weights go in the array store. */
  public Preliminaries(Request request, Descriptor descriptor, ArrayStore arrays, Stop stop) {
    this.request = request;
    this.descriptor = descriptor.unpacked(arrays);
    this.arrays = arrays;
    this.stop = stop;
  }

  /** Computes posteriors for no search, and so without any way to stop. */
  public static Posteriors.Computed posteriors(
      List<Sequence> sequences, List<Alignment> kept, CostModel costs) {
    Problems.requireFew(sequences);
    Request request = new Request.Draft().build();
    try (WorkerPool pool = pool(request, () -> false, () -> {})) {
      return Run.guarded(
          request,
          () ->
              Posteriors.compute(
                  sequences,
                  kept,
                  costs,
                  new PageCache(StoredTables.loose(), request.memory().weights()),
                  pool,
                  PartialWeights.Keeper.NONE));
    }
  }

  /**
   * Computes any weights that the descriptor awaits, and says whether it now has all that it needs.
   *
   * @param traffic that of the store to which the array store spills
   */
  public boolean computePosteriors(
      Problem unweighted, Supplier<Traffic> traffic, PartialWeights.Keeper keeper) {
    if (!descriptor.awaitsWeights()) {
      return true;
    }
    Problem rows = descriptor.problem();
    // A time limit must not wait for the fallback. Nor should a stop wait long, unless the weights
    // are of so few pairs that making it first would slow every run.
    boolean isSlow = (long) rows.lastLayer() * rows.length(rows.longest()) > PROMPT_CELLS;
    if (Double.isFinite(stop.secondsLeft())
        || (isSlow && rows.size() <= Problem.LATTICE && descriptor.kept().isEmpty())) {
      fallback = quickAlignment();
    }
    // No weight is negative, so an alignment's cost without any is true of it as an upper bound.
    SearchStatus status =
        new SearchStatus(
            unweighted,
            fallback != null ? fallback.alignment : unweighted.flushLeft(),
            -Posteriors.heaviest(rows.sequences()));
    status.enter(ProgressSnapshot.POSTERIORS);
    Ticker ticker = new Ticker();
    Runnable tick =
        () -> {
          if (ticker.isDue(status.phase())) {
            request
                .observers()
                .listener()
                .accept(
                    ProgressSnapshot.of(
                        status, stop.elapsed(), traffic.get(), request.isCounted(rows)));
          }
        };
    Duration began = stop.elapsed();
    try (WorkerPool pool = pool(request, stop::isDue, tick)) {
      pool.poll();
      Posteriors.Computed computed =
          Posteriors.compute(
              rows.sequences(), descriptor.blocks(), rows.costs(), arrays, pool, keeper);
      descriptor = descriptor.under(computed.costs(), computed.weights());
    } catch (Stopped e) {
      return false;
    } finally {
      weightsTime = stop.elapsed().minus(began);
    }
    stop.putInterruptAside();
    return true;
  }

  private Fallback quickAlignment() {
    Problem rows = descriptor.problem();
    Descriptor classic = descriptor.under(CostModel.suiting(rows.sequences()), null);
    Problem plain =
        BlockProblems.of(
            classic.problem(),
            Grouping.of(rows, descriptor.kept()),
            ArrayStore.HEAP,
            Workers.SERIAL);
    return new Fallback(classic, plain, align(plain, () -> false));
  }

  /** Returns the descriptor, with any weights in its problem. */
  public Descriptor descriptor() {
    return descriptor;
  }

  Duration weightsTime() {
    return weightsTime;
  }

  Problem searched() {
    return descriptor.searched(arrays);
  }

  /** The fallback is taken if aligning under the weights is stopped, or ends up dearer. */
  Profile firstAlignment(Problem searched) {
    if (fallback == null) {
      return align(searched, () -> false);
    }
    try {
      return Stream.of(fallback.alignment, align(searched, stop::isDue))
          .min(Comparator.comparingLong(each -> Pricing.cost(searched, each)))
          .orElseThrow();
    } catch (Stopped e) {
      return fallback.alignment;
    }
  }

  /**
   * Returns the result of a run whose posteriors were stopped. Its bound stays below its cost: a
   * proof under these costs would pass for the one that was asked for.
   */
  public SearchResult fallback() {
    Fallback quick = requireNonNullElseGet(fallback, this::quickAlignment);
    Problem plain = quick.problem;
    long ofLengths =
        plain.isPlain() ? new Pairs(plain).lowerBound() : new PairSum(plain.rows()).lowerBound();
    SearchStatus status =
        new SearchStatus(
            plain, quick.alignment, Math.min(ofLengths, Pricing.cost(plain, quick.alignment) - 1));
    return new SearchResult(
        Shown.of(status),
        quick.descriptor,
        status,
        Settings.of(descriptor.options(), request.catalog()).algorithmName(),
        Heuristic.PAIRS,
        new RunFigures(
            stop.elapsed(),
            weightsTime,
            Duration.ZERO,
            Duration.ZERO,
            request.threads(),
            request.memory().budget(),
            Traffic.NONE,
            0,
            0,
            Map.of()),
        SearchResult.Ending.BEFORE_WEIGHTS,
        request.certifies()
            ? Optional.of(ProofCertificate.ofPairs(plain, status.lowerBound()))
            : Optional.empty());
  }

  private Profile align(Problem problem, BooleanSupplier shouldStop) {
    try (WorkerPool pool = pool(request, shouldStop, () -> {})) {
      return FirstAlignment.of(problem, pool);
    }
  }

  private static WorkerPool pool(Request request, BooleanSupplier shouldStop, Runnable tick) {
    long threads =
        Math.max(1, Math.min(request.threads(), request.memory().usable() / 2 / THREAD_BYTES));
    return new WorkerPool((int) threads, request.threadsFree(), shouldStop, tick);
  }
}
