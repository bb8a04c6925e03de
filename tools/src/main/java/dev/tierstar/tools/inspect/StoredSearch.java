package dev.tierstar.tools.inspect;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.report.ProgressSnapshot;
import dev.tierstar.engine.run.WeightShelf;
import dev.tierstar.engine.search.Options;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StoredLists;
import dev.tierstar.engine.search.StoredState;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.memory.Usage;
import dev.tierstar.storage.record.Region;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A store as of its last checkpoint, whether its search has finished, was killed or is running. */
public final class StoredSearch implements AutoCloseable {
  private static final int ATTEMPTS = 100;

  final Path directory;
  final Identity identity;
  final Problem problem;
  final Settings settings;
  final NodeStore store;
  final boolean running;

  /** Null until the search has saved its first. */
  final @Nullable Checkpoint checkpoint;

  private final @Nullable StoredLists lists;

  private StoredSearch(Path directory, boolean running, Catalog catalog) {
    this.directory = directory;
    this.running = running;
    Shelf shelf = WeightShelf.loose(MemoryPlan.of(OptionalLong.empty()));
    this.identity = Identity.readPacked(directory).unpacked(shelf);
    this.problem = identity.searched(shelf, Workers.SERIAL);
    this.settings = Settings.parse(identity.options(), catalog);
    this.store =
        NodeStore.open(StoreDirectory.forReading(directory), settings.store(), Long.MAX_VALUE);
    try {
      this.checkpoint =
          store.recoveredNote().map(note -> Checkpoint.parse(note, problem)).orElse(null);
    } catch (StoreException e) {
      store.close();
      throw e;
    }
    ResumePoint point = checkpoint == null ? null : checkpoint.position();
    if (checkpoint == null || point == null) {
      this.lists = null;
    } else {
      SearchAlgorithm author =
          settings.algorithm().wrote(point)
              ? settings.algorithm()
              : catalog.create(Catalog.SWEEP, new Options(Map.of()));
      this.lists =
          new PieceLists(
              problem,
              Objects.requireNonNullElse(checkpoint.stretch(), problem.stretch()),
              checkpoint,
              (piece, lowerBound) -> author.lists(store, piece, point, lowerBound));
    }
  }

  public static StoredSearch open(Path directory) {
    return open(directory, Catalog.STANDARD);
  }

  /**
   * Opens a store. Once it is open a running search can take nothing from it, but one that commits
   * during the opening can, so that is checked and tried again. What a commit took is not in the
   * next manifest, so a fault that is met twice is damage.
   */
  public static StoredSearch open(Path directory, Catalog catalog) {
    String lastFault = null;
    for (int attempt = 1; ; attempt++) {
      boolean running = StoreDirectory.isInUse(directory);
      StoredSearch search = null;
      try {
        search = new StoredSearch(directory, running, catalog);
        if (running) {
          search.store.regions().forEach(search.store::view);
        }
        return search;
      } catch (StoreException e) {
        if (search != null) {
          search.close();
        }
        if (!running || attempt == ATTEMPTS || Objects.equals(e.getMessage(), lastFault)) {
          throw e;
        }
        lastFault = e.getMessage();
      }
    }
  }

  /** Returns the names of all tiers, from the warmest. */
  List<String> tiers() {
    return Stream.concat(
            Stream.of(Usage.RAM), store.traffic().tiers().stream().map(each -> each.tier().name()))
        .toList();
  }

  String progress() {
    if (identity.awaitsWeights()) {
      return ProgressSnapshot.WEIGHING;
    } else if (checkpoint == null || checkpoint.finished()) {
      return checkpoint == null ? "no checkpoint yet" : "proved optimal";
    }
    int pieces =
        bound()
            .map(saved -> saved.pieces().size())
            .orElse(checkpoint.order() == null ? 0 : checkpoint.order().pieces().size());
    return (lists == null ? "building bounds" : lists.progress())
        + (pieces == 0 ? "" : SearchStatus.Phase.piecesLeft(pieces));
  }

  /** Returns the shared bound, if the checkpoint has one. */
  Optional<SavedBound> bound() {
    return Optional.ofNullable(checkpoint).map(Checkpoint::shared);
  }

  String status() {
    return checkpoint != null && checkpoint.finished()
        ? "finished"
        : running ? "running" : "stopped";
  }

  /** Returns the regions, by list and then index. The bound's tables come last. */
  List<Region> regions() {
    return store.usage().stream()
        .map(Usage::region)
        .distinct()
        .sorted(Comparator.comparing(Region::kind).thenComparingLong(Region::index))
        .toList();
  }

  void forEachOpen(Region region, Consumer<StoredState> action) {
    if (lists != null && region.kind() != Region.Kind.CLOSED && !region.isTable()) {
      lists.forEachOpen(region, action);
    }
  }

  void forEachClosed(Region region, Consumer<int[]> action) {
    if (lists != null && region.kind() == Region.Kind.CLOSED) {
      lists.forEachClosed(region, action);
    }
  }

  Optional<long[]> pathTo(StoredState state) {
    return lists == null ? Optional.empty() : lists.pathTo(state);
  }

  @Override
  public void close() {
    store.close();
  }

  static String name(Region.Kind list) {
    return list.name().toLowerCase(Locale.ROOT);
  }
}
