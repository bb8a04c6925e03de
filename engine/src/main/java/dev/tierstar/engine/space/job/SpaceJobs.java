package dev.tierstar.engine.space.job;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.checkpoint.SpaceIdentity;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.run.Jobs;
import dev.tierstar.engine.run.Stop;
import dev.tierstar.engine.run.Stores;
import dev.tierstar.engine.space.Solution;
import dev.tierstar.engine.space.SpaceProvider;
import dev.tierstar.engine.space.StateSpace;
import dev.tierstar.engine.space.graph.CheckedSpace;
import dev.tierstar.model.InputException;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.directory.StoreBudget;
import dev.tierstar.storage.directory.StoreDirectory;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.LongStream;

/** Checks a request to search a space, opens its store, and runs it. */
public final class SpaceJobs {

  private SpaceJobs() {}

  /** Searches a space, carrying on if the request's store holds this same search. */
  public static Solution solve(Request request, StateSpace space, Cancellation cancellation) {
    try (Stop stop = new Stop(request.stopping(), cancellation)) {
      return Jobs.guarded(request, () -> solve(request, new CheckedSpace(space), stop));
    }
  }

  /** Returns the space of a store's search, if a provider knows its name. */
  public static Optional<StateSpace> provided(SpaceIdentity identity) {
    return ServiceLoader.load(SpaceProvider.class).stream()
        .flatMap(provider -> provider.get().named(identity.space()).stream())
        .findFirst();
  }

  /** Returns what shows a store's states as their space prints them, or else in hex. */
  public static Function<long[], String> printer(SpaceIdentity identity) {
    return provided(identity)
        .<Function<long[], String>>map(space -> new CheckedSpace(space)::print)
        .orElse(CheckedSpace::hex);
  }

  private static Solution solve(Request request, CheckedSpace space, Stop stop) {
    Path directory = request.store();
    if (directory == null || !StoreDirectory.isStore(directory)) {
      return run(request, space, identity(request, space, request.options()), stop);
    }
    SpaceIdentity stored =
        SpaceIdentity.read(directory)
            .orElseThrow(
                () ->
                    new InputException(
                        directory + " holds the search for an alignment; use a new directory"));
    if (!stored.isOfSameSpace(identity(request, space, Map.of()))) {
      throw new InputException(
          directory
              + " holds a search of another space or start, '"
              + stored.space()
              + "'; use a new directory");
    }
    Map<String, String> options = new TreeMap<>(stored.options());
    options.putAll(request.options());
    Map<String, String> wanted =
        SpaceSettings.of(identity(request, space, options), Map.of()).asOptions();
    Map<String, String> kept = SpaceSettings.of(stored, Map.of()).asOptions();
    for (String name : SpaceSettings.SEARCH_OPTIONS) {
      if (!Objects.equals(wanted.get(name), kept.get(name))) {
        throw Stores.anotherSearch(request, name);
      }
    }
    return run(
        request.with(request.memory().orEarlier(StoreBudget.of(directory))), space, stored, stop);
  }

  private static SpaceIdentity identity(
      Request request, CheckedSpace space, Map<String, String> options) {
    return new SpaceIdentity(
        space.name(),
        LongStream.of(space.start()).boxed().toList(),
        space.isLayered() ? space.lastLayer() : null,
        SpaceSettings.chosen(options, space),
        request.memory().threads(request.threads()));
  }

  private static Solution run(
      Request request, CheckedSpace space, SpaceIdentity identity, Stop stop) {
    SpaceSettings settings = SpaceSettings.of(identity, request.options());
    StoreSettings tiers = settings.common().store();
    Stores.checkOptions(request, tiers);
    stop.putInterruptAside();
    StoreDirectory directory = Stores.directory(request, identity::toJson, tiers);
    int threads = request.memory().threads(request.threads());
    try (NodeStore store =
        Stores.open(request, directory, tiers, request.memory().statesBesideWide(threads))) {
      return new SpaceJob(request, space, settings, store, threads, stop).run();
    }
  }
}
