package dev.tierstar.engine.run;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Preparation;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.posterior.Posteriors;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.Tiers;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Checks a request, opens its store, runs it, and turns failures into the library's exceptions. */
public final class Jobs {
  private Jobs() {}

  /** Aligns sequences as they are, carrying on if the request's store holds this same search. */
  public static Result align(Request request, List<Sequence> sequences, Cancellation cancellation) {
    return align(request, new Preparation.Prepared(sequences, List.of()), cancellation);
  }

  /** The same, for an input that may have been translated. */
  public static Result align(Request given, Preparation.Prepared input, Cancellation cancellation) {
    long began = System.nanoTime();
    Request request =
        given.costs() == null && given.library() == null && !input.genes().isEmpty()
            ? given.with(CostModel.protein())
            : given;
    Settings.checkFit(request.options(), request.catalog());
    Problem problem =
        guarded(request, () -> storedPosteriors(request, input.sequences()))
            .orElseGet(() -> Problems.of(request, input.sequences(), cancellation));
    return solve(
        request,
        new Identity(problem, request.options(), request.threads(), input.genes()),
        began,
        cancellation);
  }

  /**
   * As {@link #align}, for a problem that has its costs.
   *
   * @param began the {@link System#nanoTime} that the time limit counts from
   */
  public static Result solve(
      Request request, Problem problem, long began, Cancellation cancellation) {
    Settings.checkFit(request.options(), request.catalog());
    return solve(
        request, new Identity(problem, request.options(), request.threads()), began, cancellation);
  }

  private static Result solve(
      Request request, Identity wanted, long began, Cancellation cancellation) {
    Path directory = request.store();
    return guarded(
        request,
        () -> {
          if (directory != null && StoreDirectory.isStore(directory)) {
            Identity stored = Identity.read(directory);
            stored.requireSameProblem(wanted, directory.toString());
            return run(began, request, stored, cancellation);
          }
          return run(began, request, wanted, cancellation);
        });
  }

  /** Carries on the search in the request's store. */
  public static Result resume(Request request, Cancellation cancellation) {
    long began = System.nanoTime();
    Path directory = request.store();
    if (directory == null) {
      throw new InputException("there is nothing to resume without a store");
    }
    return guarded(request, () -> run(began, request, Identity.read(directory), cancellation));
  }

  /**
   * A store keeps its weights, so they are not computed again, perhaps by another release's model.
   */
  private static Optional<Problem> storedPosteriors(Request request, List<Sequence> sequences) {
    Path directory = request.store();
    CostModel costs = request.costs();
    if (directory == null
        || costs == null
        || !Posteriors.areWanted(costs)
        || request.library() != null
        || !StoreDirectory.isStore(directory)) {
      return Optional.empty();
    }
    Problem stored = Identity.read(directory).problem();
    return LibraryCosts.libraryOf(stored)
        .filter(weights -> weights.certainty() > 0 && stored.sequences().equals(sequences))
        .map(weights -> LibraryCosts.problem(sequences, costs, weights));
  }

  private static Result run(
      long began, Request request, Identity identity, Cancellation cancellation) {

    Pairs pairs = new Pairs(identity.problem());
    Settings settings = settings(request, identity);
    if (identity.genes().isEmpty()) {
      Advice.checkLetters(
          identity.problem().sequences(), identity.problem().costs(), request.warnings());
    }
    try (NodeStore store = open(request, identity, settings.store())) {
      SearchResult result =
          new Job(began, request, identity, settings, pairs, store, cancellation).run();
      Advice.checkOverlaps(result, request.warnings());
      return result;
    }
  }

  private static Settings settings(Request request, Identity identity) {
    Map<String, String> options = new HashMap<>(identity.options());
    Map<String, String> stored =
        Settings.parse(options, request.catalog()).asOptions(identity.problem());
    options.putAll(request.options());
    Settings settings = Settings.parse(options, request.catalog());
    settings
        .asOptions(identity.problem())
        .forEach(
            (name, value) -> {
              if (!Settings.STORAGE_OPTIONS.contains(name) && !value.equals(stored.get(name))) {
                throw new InputException(
                    request.store()
                        + " holds a search with another "
                        + name
                        + "; resume that, or use a new directory");
              }
            });
    if (request.options().containsKey("lmdb-limit")
        && settings.store().disk().enabled().stream().allMatch(Tiers.LMDB::equals)) {
      request.warnings().accept("lmdb-limit has no effect without a later tier to take the rest");
    }
    if (request.options().containsKey("cold-dir")
        && settings.store().disk().enabled().stream().allMatch(Tiers.LMDB::equals)) {
      request.warnings().accept("cold-dir has no effect without the rocksdb tier");
    }
    return settings;
  }

  private static NodeStore open(Request request, Identity identity, StoreSettings settings) {
    Path path = request.store();
    MemoryPlan memory = request.memory().beside(identity.problem());
    long ram = memory.states(memory.tables(), 1);
    if (path == null) {
      return NodeStore.scratch(settings, ram);
    }
    if (!settings.hasDisk()) {
      throw new InputException("a store needs a disk tier: add one to the tiers");
    }
    return NodeStore.open(
        StoreDirectory.isStore(path)
            ? StoreDirectory.reopen(path)
            : StoreDirectory.create(path, identity.toJson()),
        settings,
        ram);
  }

  /** Runs something for a request, and turns its failures into the library's exceptions. */
  public static <T> T guarded(Request request, Supplier<T> job) {
    try {
      return job.get();
    } catch (StoreException e) {
      if (e.reason() == StoreException.Reason.REFUSED) {
        throw new InputException(String.valueOf(e.getMessage()));
      }
      boolean resumable =
          e.reason() == StoreException.Reason.IO
              && request.store() != null
              && StoreDirectory.isStore(request.store());
      throw new SearchException(
          e.getMessage() + (resumable ? ", then resume " + request.store() : ""), e);
    } catch (OutOfMemoryError e) {
      throw Problems.tooLittleMemory(request.memory(), e);
    }
  }
}
