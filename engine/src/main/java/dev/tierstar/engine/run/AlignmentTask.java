package dev.tierstar.engine.run;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.search.StoredTables;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.order.OrderingBounds;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.posteriors.Posteriors;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The alignment of one family. {@link #solve} is its whole way, from an open store to a result. */
public final class AlignmentTask implements Run.Task<SearchResult> {
  private final Request request;
  private final Descriptor descriptor;
  private final Problem unweighted;

  private AlignmentTask(Request request, Descriptor descriptor) {
    EventCosts.requireFit(descriptor.problem());
    this.request = request;
    this.descriptor = descriptor;
    this.unweighted = descriptor.unweighted();
  }

  /** Aligns sequences, carrying on if the request's store holds this same search. */
  public static SearchResult align(
      Request request, List<Sequence> sequences, Cancellation cancellation) {
    return add(request, List.of(), sequences, cancellation);
  }

  /** The same beside some alignments, each of which keeps its columns. */
  public static SearchResult add(
      Request request, List<Alignment> kept, List<Sequence> added, Cancellation cancellation) {
    try (Stop stop = new Stop(request.stopping(), cancellation)) {
      return run(request, Problems.describe(request, kept, added), stop);
    }
  }

  /** The same for a problem that has its costs, under a clock that may have been running. */
  public static SearchResult run(Request request, Problem problem, Stop stop) {
    return run(request, new Descriptor(problem, request.options(), request.threads()), stop);
  }

  public static SearchResult run(Request request, Descriptor wanted, Stop stop) {
    return Run.of(
        request,
        stop,
        store ->
            new AlignmentTask(request, store.map(path -> storedFor(wanted, path)).orElse(wanted)));
  }

  /** Carries on the search in the request's store. */
  public static SearchResult resume(Request request, Cancellation cancellation) {
    Path directory = request.store();
    if (directory == null) {
      throw new InputException("there is nothing to resume without a store");
    }
    try (Stop stop = new Stop(request.stopping(), cancellation)) {
      return Run.of(
          request, stop, unused -> new AlignmentTask(request, Descriptor.readPacked(directory)));
    }
  }

  /**
   * The store comes before any weights, so that a stop or a kill while they are computed leaves
   * one.
   */
  @Override
  public SearchResult solve(Run run) {
    Advice.checkInput(descriptor, request.warnings());
    // Weights that come with the request are on the heap already.
    boolean spills =
        run.settings.store().hasDisk() && LibraryCosts.libraryOf(descriptor.problem()).isEmpty();
    PageCache pages =
        new PageCache(new StoredTables(run.store.tables(), true), run.request.memory().weights());
    Preliminaries start =
        new Preliminaries(run.request, descriptor, spills ? pages : ArrayStore.HEAP, run.stop);

    SearchResult result;
    if (weigh(run, start)) {
      Problem searched = start.searched();
      Prover prover =
          new Prover(
              run,
              start.descriptor(),
              searched,
              spills ? pages.room() : Long.MAX_VALUE,
              () -> start.firstAlignment(searched));
      result = prover.proveUntilStopped();
      if (searched.blocks().isPresent()) {
        LibraryCosts.libraryOf(searched).ifPresent(sums -> sums.matrices().drop());
      }
      // The result has the library, and outlives the store.
      pages.moveTo(StoredTables.loose());
    } else {

      result = start.fallback();
    }
    Advice.checkResult(result, request.warnings());
    return result;
  }

  /** Says whether the weights are all made. Either way, the store keeps what there is of them. */
  private boolean weigh(Run run, Preliminaries start) {
    WeightsKeeper keeper = new WeightsKeeper(run);
    if (!start.computePosteriors(unweighted, run.store::traffic, keeper)) {
      keeper.save();
      return false;
    }
    if (run.directory != null && descriptor.awaitsWeights()) {
      run.directory.describe(start.descriptor().toJson());
    }
    run.weightsTime = start.weightsTime();
    return true;
  }

  @Override
  public Options options() {
    return descriptor.options();
  }

  @Override
  public Settings settings(Options options) {
    Settings settings = Settings.of(options, request.catalog());
    settings.checkFit(request.options().only(options::has));
    if (!unweighted.isPlain()) {
      requireOnlyPairs(settings);
    }
    return settings;
  }

  @Override
  public Map<String, String> inEffect(Settings settings) {
    return settings.inEffect(descriptor.problem());
  }

  @Override
  public String descriptor() {
    return descriptor.toJson();
  }

  /** Until the search shares the memory out, any weights have most of it. */
  @Override
  public long ramBytes(Request planned) {
    return planned.memory().states(planned.memory().usable(), 1);
  }

  private static Descriptor storedFor(Descriptor wanted, Path directory) {
    Descriptor stored = Descriptor.readPacked(directory);
    stored.requireSameProblem(wanted, directory.toString());
    return stored;
  }

  /** Refuses what cannot take a problem that has blocks or no lattice, before any work is done. */
  private void requireOnlyPairs(Settings settings) {
    Heuristic heuristic = settings.heuristic();
    if (!settings.algorithmName().equals(Catalog.SWEEP)) {
      refuse("algorithm " + settings.algorithmName(), "needs a lattice of single rows");
    } else if (heuristic == Heuristic.ORDER) {
      // Computed weights may leave it few enough pairs.
      OrderingBounds.refusal(unweighted)
          .filter(reason -> !Posteriors.mayFreeGaps(unweighted.costs()))
          .ifPresent(reason -> refuse("the ordering bound", reason));
    } else if (heuristic != Heuristic.AUTO && heuristic != Heuristic.PAIRS) {
      refuse("the " + heuristic + " bound", "needs a table for triples of single rows");
    }
  }

  private void refuse(String subject, String reason) {
    String input =
        unweighted.rows().size() > Problem.LATTICE
            ? "more than " + Problem.LATTICE + " sequences"
            : "a kept alignment";
    throw new InputException(
        subject
            + " cannot take "
            + input
            + " here, since it "
            + reason
            + "; leave the choice to auto");
  }
}
