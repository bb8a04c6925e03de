package dev.tierstar.tools.inspect;

import dev.tierstar.engine.checkpoint.History;
import dev.tierstar.engine.checkpoint.Metadata;
import dev.tierstar.engine.checkpoint.SpaceDescriptor;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.status.Histogram;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.memory.Usage;
import dev.tierstar.storage.record.Region;
import dev.tierstar.tools.output.Printout;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A store as of its last checkpoint, whether its search has finished, was killed or is running. */
public abstract class StoredRun implements AutoCloseable {
  private static final int ATTEMPTS = 100;

  final Path directory;
  final Settings settings;
  final NodeStore store;
  private final boolean running;

  record Standing(String status, String progress) {}

  record Counts(long expanded, long generated, double seconds) {
    static Counts of(Metadata checkpoint) {
      return new Counts(checkpoint.expanded(), checkpoint.generated(), checkpoint.seconds());
    }
  }

  StoredRun(Path directory, Settings settings, boolean running) {
    this.directory = directory;
    this.settings = settings;
    this.running = running;
    this.store =
        NodeStore.open(StoreDirectory.forReading(directory), settings.store(), Long.MAX_VALUE);
  }

  /** Opens the store of an alignment, or of a state space. */
  public static StoredRun of(Path directory) {
    return of(directory, false);
  }

  /** A store that is opened in full is also checked as far as that can be done. */
  static StoredRun of(Path directory, boolean inFull) {
    Optional<SpaceDescriptor> space = SpaceDescriptor.read(directory);
    return space.isPresent()
        ? steady(directory, running -> new StoredSpace(directory, space.get(), running))
        : StoredSearch.open(directory, Catalog.STANDARD, inFull);
  }

  /**
   * Opens a store, given whether its search is running. Once it is open that search can take
   * nothing from it, but one that commits during the opening can, so that is checked and tried
   * again. What a commit took is not in the next manifest, so a fault that is met twice is damage.
   */
  static <R extends StoredRun> R steady(Path directory, Function<Boolean, R> opener) {
    String lastFault = null;
    for (int attempt = 1; ; attempt++) {
      boolean running = StoreDirectory.isInUse(directory);
      R run = null;
      try {
        run = opener.apply(running);
        if (running) {
          run.store.regions().forEach(run.store::view);
        }
        return run;
      } catch (StoreException e) {
        if (run != null) {
          run.close();
        }
        if (!running || attempt == ATTEMPTS || Objects.equals(e.getMessage(), lastFault)) {
          throw e;
        }
        lastFault = e.getMessage();
      }
    }
  }

  /** Returns the view of where the gap is, whose text has at most so many rows in each list. */
  public abstract StoreView bound(int listed);

  abstract boolean isFinished();

  /** Says how far the search has got, in a few words. */
  abstract String progress();

  /**
   * Returns the samples of its history, the last of which is the checkpoint's; none before there is
   * one.
   */
  abstract List<History.Sample> samples();

  /** Returns the states expanded at each f. */
  abstract List<Histogram.Bin> expansions();

  /** Returns the problem and how its search stands, as labelled values. */
  abstract Map<String, String> facts();

  /** Returns the same for a script, but for its status and progress. */
  abstract List<Object> factRecords();

  /** Returns the settings that matter to its algorithm, as options. */
  abstract Map<String, String> options();

  /** Returns the phase that comes before the first sample of its history. */
  abstract String firstPhase();

  /** Says what its regions hold, as the end of a sentence. */
  abstract String contents();

  abstract TableNames tableNames();

  /** Says whose states the lists hold, if they hold any. */
  abstract Optional<String> searcher();

  /** Returns the names of the fields that tell one of its states from another. */
  abstract List<String> stateFields();

  abstract void forEachOpen(Region region, Consumer<OpenState> action);

  /** Returns the names of all tiers, from the warmest. */
  List<String> tiers() {
    return Stream.concat(
            Stream.of(Usage.RAM), store.traffic().tiers().stream().map(each -> each.tier().name()))
        .toList();
  }

  /** Returns a view under the lines that say what it shows, and of which moment. */
  public Printout captioned(StoreView view) {
    return new Printout() {
      @Override
      public String text() {
        return view.shows() + "\n" + moment() + "\n\n" + view.text();
      }

      @Override
      public List<Object> jsonParts() {
        return List.of(Map.of("shows", view.shows()), standing(), view.json());
      }
    };
  }

  /** Says when the checkpoint was made, and in which phase. */
  public String moment() {
    return "The search is "
        + status()
        + (samples().isEmpty()
            ? ", and has no checkpoint yet"
            : ", and this is its checkpoint after "
                + Units.duration(samples().get(samples().size() - 1).seconds()))
        + ": "
        + progress()
        + ".";
  }

  Standing standing() {
    return new Standing(status(), progress());
  }

  String status() {
    return isFinished() ? "finished" : running ? "running" : "stopped";
  }

  /** Returns the regions, by list and then index. The bound's tables come last. */
  List<Region> regions() {
    return store.usage().stream()
        .map(Usage::region)
        .distinct()
        .sorted(Comparator.comparing(Region::kind).thenComparingLong(Region::index))
        .toList();
  }

  @Override
  public void close() {
    store.close();
  }

  static String name(Region.Kind list) {
    return list.name().toLowerCase(Locale.ROOT);
  }
}
