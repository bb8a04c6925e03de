package dev.tierstar.engine.run;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Preparation;
import dev.tierstar.model.format.Annotations;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.directory.StoreBudget;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Checks a request, opens its store, runs it, and turns failures into the library's exceptions. */
public final class Jobs {
  private Jobs() {}

  /** Aligns sequences as they are, carrying on if the request's store holds this same search. */
  public static Result align(Request request, List<Sequence> sequences, Cancellation cancellation) {
    return align(request, new Preparation.Prepared(sequences, List.of()), cancellation);
  }

  /** The same, for an input that may have been translated. */
  public static Result align(
      Request request, Preparation.Prepared input, Cancellation cancellation) {
    return align(request, input, List.of(), cancellation);
  }

  /** Aligns some alignments, each of which keeps its columns, and other sequences. */
  public static Result add(
      Request request,
      Preparation preparation,
      List<Alignment> kept,
      List<Sequence> added,
      Cancellation cancellation) {
    List<Sequence> rows = Problems.joined(kept, added);
    return align(
        request,
        preparation.apply(rows, rows.size() - added.size(), request.warnings()),
        Annotations.joinable(kept, request.warnings()),
        cancellation);
  }

  private static Result align(
      Request request,
      Preparation.Prepared input,
      List<Alignment> kept,
      Cancellation cancellation) {
    try (Stop stop = new Stop(request.stopping(), cancellation)) {
      Problem problem = Problems.of(request, input.sequences());
      return solve(
          request,
          new Identity(problem, request.options(), request.threads(), input.genes(), kept),
          stop);
    }
  }

  /**
   * As {@link #align}, for a problem that has its costs, and under a clock that may have been
   * running.
   */
  public static Result solve(Request request, Problem problem, Stop stop) {
    return solve(request, new Identity(problem, request.options(), request.threads()), stop);
  }

  private static Result solve(Request request, Identity wanted, Stop stop) {
    Settings.checkFit(request.options(), request.catalog());
    Path directory = request.store();
    return guarded(
        request,
        () -> {
          if (directory != null && StoreDirectory.isStore(directory)) {
            Identity stored = Identity.readPacked(directory);
            stored.requireSameProblem(wanted, directory.toString());
            return carryOn(request, directory, stored, stop);
          }
          return run(request, wanted, stop);
        });
  }

  /** Carries on the search in the request's store. */
  public static Result resume(Request request, Cancellation cancellation) {
    Path directory = request.store();
    if (directory == null) {
      throw new InputException("there is nothing to resume without a store");
    }
    try (Stop stop = new Stop(request.stopping(), cancellation)) {
      return guarded(
          request, () -> carryOn(request, directory, Identity.readPacked(directory), stop));
    }
  }

  private static Result carryOn(Request request, Path directory, Identity stored, Stop stop) {
    return run(request.with(request.memory().orEarlier(StoreBudget.of(directory))), stored, stop);
  }

  /**
   * The store comes before any weights, so that a stop or a kill while they are computed leaves
   * one.
   */
  private static Result run(Request request, Identity identity, Stop stop) {
    EventCosts.requireFit(identity.problem());
    Settings settings = settings(request, identity);
    Refusals.check(identity.unweighted(), settings);
    if (identity.genes().isEmpty()) {
      Advice.checkLetters(
          identity.problem().sequences(), identity.problem().costs(), request.warnings());
      Advice.checkStarts(identity.problem().sequences(), request.warnings());
    }
    stop.putInterruptAside();
    StoreDirectory directory = Stores.directory(request, identity::toJson, settings.store());
    // Until a job shares the memory out, any weights have most of it.
    long ram = request.memory().states(request.memory().usable(), 1);
    try (NodeStore store = Stores.open(request, directory, settings.store(), ram)) {
      // Weights that come with the request are on the heap already.
      boolean spills =
          settings.store().hasDisk() && LibraryCosts.libraryOf(identity.problem()).isEmpty();
      Slabs slabs = WeightShelf.in(store.tables(), request.memory());
      Shelf shelf = spills ? slabs : Shelf.HEAP;
      long weightRoom = spills ? slabs.room() : Long.MAX_VALUE;
      Result result =
          Weighing.before(
              request,
              identity.unpacked(shelf),
              shelf,
              store::traffic,
              stop,
              (weighted, searched, start) -> {
                if (directory != null && identity.awaitsWeights()) {
                  directory.describe(weighted.toJson());
                }
                Result found =
                    new Job(request, weighted, searched, settings, store, weightRoom, stop, start)
                        .run();
                if (searched.blocks().isPresent()) {
                  LibraryCosts.libraryOf(searched).ifPresent(sums -> sums.matrices().drop());
                }
                WeightShelf.detach(slabs);
                return found;
              });
      Advice.checkResult(result, request.warnings());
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
                throw Stores.anotherSearch(request, name);
              }
            });
    Stores.checkOptions(request, settings.store());
    return settings;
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
