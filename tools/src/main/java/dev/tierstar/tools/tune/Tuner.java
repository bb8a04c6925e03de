package dev.tierstar.tools.tune;

import static java.util.Objects.requireNonNullElseGet;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.config.MaxGap;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.run.Run;
import dev.tierstar.model.InputException;
import dev.tierstar.storage.Meter;
import dev.tierstar.storage.directory.ColdFolders;
import dev.tierstar.storage.directory.Scratch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the user's own search with the store's RAM cut. A first run gives the traffic at each
 * budget, and sets an amount of work. Each choice of settings is then timed on that work.
 */
public final class Tuner {
  /** With less, the store spills in such small writes that they say nothing of a run's. */
  static final long STORE_RAM = 4 << 20;

  // Parts of the time limit: for each disk, for a first run that spills and one that does not, and
  // for a later run once it spills.
  private static final double DISK_SHARE = 0.02;
  private static final double SPILLING_SHARE = 0.25;
  private static final double FIRST_SHARE = 0.5;
  private static final double TRIAL_SHARE = 0.03;

  /** The fastest change and the defaults are each run so many more times. */
  private static final int REPEATS = 2;

  private static final List<Long> BUDGETS =
      IntStream.range(0, 6).mapToObj(doublings -> Option.LEAST_MEMORY << doublings).toList();

  private static final Map<String, String> LMDB_ALONE = Map.of("tiers", "ram,lmdb");

  /** Those that can gain the most come first, in case the time runs out. */
  private static final List<Map<String, String>> CHANGES =
      List.of(
          Map.of(),
          LMDB_ALONE,
          Map.of("tiers", "ram,rocksdb"),
          Map.of("tiers", "ram,rocksdb", "compression", "zstd"),
          Map.of("tiers", "ram,rocksdb", "compression", "lz4"),
          Map.of("block-size", "64k"),
          Map.of("block-size", "4k"),
          Map.of("regions", "1"),
          Map.of("regions", "16"),
          Map.of("spill-at", "95"),
          Map.of("spill-at", "50"));

  private final Request request;
  private final BiConsumer<Request, Cancellation> search;
  private final Settings settings;
  private final double limit;
  private final double probe;
  private final Consumer<String> progress;
  private final Stopwatch clock = new Stopwatch();

  /**
   * Prepares to tune the search of a request.
   *
   * @param probe about how long a trial goes on once it spills, or null for a share of the limit
   */
  public Tuner(
      Request request,
      BiConsumer<Request, Cancellation> search,
      Duration limit,
      @Nullable Duration probe,
      Consumer<String> progress) {
    Path disk = request.scratch();
    if (disk != null && !(Files.isDirectory(disk) && Files.isWritable(disk))) {
      throw new InputException(disk + " is not a folder that can be written to");
    }
    this.request = request;
    this.search = search;
    this.settings = Settings.of(request.options(), request.catalog());
    this.limit = limit.toMillis() / 1e3;
    this.probe = probe == null ? TRIAL_SHARE * this.limit : probe.toMillis() / 1e3;
    this.progress = progress;
  }

  public Tuning run() {
    List<DiskSpeed> disks = Run.guarded(request, this::measureDisks);
    List<Long> budgets =
        Stream.concat(BUDGETS.stream(), request.options().find(Option.MEMORY).stream())
            .distinct()
            .sorted()
            .toList();
    progress.accept("running the search with the store's RAM cut");
    FirstRun first = new FirstRun();
    Meter meter = new Meter(cut(), budgets.stream().map(this::ramWithin).toList(), first::follow);
    search(Map.of(), meter, Math.min(secondsLeft(), FIRST_SHARE * limit), first.enough);
    Trial whole =
        new Trial(Map.of(), List.of(new Trial.Run(first.began.seconds(), meter.traffic())));

    long work = first.trialWork();
    List<Trial> trials = work == 0 ? List.of() : trials(work);
    List<Meter.Moved> moved = meter.elsewhere();
    return new Tuning(
        disks,
        IntStream.range(0, budgets.size())
            .mapToObj(
                i -> new Tuning.Budget(budgets.get(i), moved.get(i).written(), moved.get(i).read()))
            .toList(),
        meter.work(),
        trials.isEmpty() ? meter.work() : work,
        new Ranking(trials.isEmpty() ? List.of(whole) : trials, request.options()));
  }

  /** Notes how fast the first run works once it spills, and ends it when that is known. */
  private final class FirstRun {
    final Cancellation enough = new Cancellation();
    final Stopwatch began = new Stopwatch();
    private double spilledAt;
    private long workAtSpill;
    private double seconds;
    private long work;

    synchronized void follow(Meter meter) {
      seconds = began.seconds();
      work = meter.work();
      if (workAtSpill == 0 && meter.traffic().written() > 0) {
        spilledAt = seconds;
        workAtSpill = work;
      } else if (workAtSpill > 0 && seconds > Math.max(SPILLING_SHARE * limit, spilledAt + probe)) {
        enough.cancel();
      }
    }

    /** Returns the work up to a probe's time past the first spill, or 0 if there was none. */
    synchronized long trialWork() {
      double share = probe / Math.max(probe, seconds - spilledAt);
      return workAtSpill == 0 ? 0 : workAtSpill + (long) (share * (double) (work - workAtSpill));
    }
  }

  private List<DiskSpeed> measureDisks() {
    progress.accept("measuring the disk");
    return Stream.concat(
            Stream.of(requireNonNullElseGet(request.scratch(), Scratch.usual()::forSpills)),
            settings.store().disk().coldDirs().stream().map(ColdFolders::prepare))
        .map(folder -> DiskSpeed.measure(folder, DISK_SHARE * limit))
        .toList();
  }

  /** What a budget has more or less than the search's own goes to the store. */
  private LongUnaryOperator ramWithin(long budget) {
    long usable = MemoryPlan.ofAnother(budget).usable();
    return asked -> Math.max(usable / 8, asked + usable - request.memory().usable());
  }

  /** Runs each change once, while there is time left to run the fastest again. */
  private List<Trial> trials(long work) {
    List<Trial> trials = new ArrayList<>();
    for (Map<String, String> change : CHANGES.stream().filter(this::isOpen).toList()) {
      double each = trials.isEmpty() ? 0 : trials.get(0).seconds().getMax();
      if (trials.size() > 2 && secondsLeft() < (2 * REPEATS + 1) * each) {
        break;
      }
      Trial untried = new Trial(change, List.of());
      Optional<Trial> tried = timed(untried, work);
      if (tried.isEmpty()) {
        return trials;
      }
      trials.add(tried.get());
    }
    Optional<Integer> fastest =
        IntStream.range(1, trials.size())
            .boxed()
            .min(Comparator.comparingDouble(i -> trials.get(i).seconds().getMin()));
    for (int repeat = 0; repeat < REPEATS && fastest.isPresent(); repeat++) {
      for (int i : List.of(0, fastest.get())) {
        timed(trials.get(i), work).ifPresent(again -> trials.set(i, again));
      }
    }
    return trials;
  }

  /** However fast it is, LMDB alone would leave unused the disks that were given for their room. */
  private boolean isOpen(Map<String, String> change) {
    Options given = request.options();
    return Collections.disjoint(change.keySet(), given.texts().keySet())
        && !(given.has(Option.COLD_DIR) && change.equals(LMDB_ALONE));
  }

  /** Returns a trial with one more run of some work, unless the time runs out first. */
  private Optional<Trial> timed(Trial trial, long work) {
    if (secondsLeft() <= 0) {
      return Optional.empty();
    }
    progress.accept("trying " + trial.name());
    Cancellation done = new Cancellation();
    AtomicReference<Trial.@Nullable Run> run = new AtomicReference<>();
    Stopwatch began = new Stopwatch();
    Consumer<Meter> end =
        meter -> run.compareAndSet(null, new Trial.Run(began.seconds(), meter.traffic()));
    Meter meter =
        new Meter(
            cut(),
            List.of(),
            own -> {
              if (own.work() >= work) {
                end.accept(own);
                done.cancel();
              }
            });
    search(trial.change(), meter, secondsLeft(), done);
    // A search that has ended by itself has done all its work.
    if (secondsLeft() > 0) {
      end.accept(meter);
    }
    return Optional.ofNullable(run.get()).map(trial::and);
  }

  /** The search is not told of the time that it has, so it decides as the real one will. */
  private void search(Map<String, String> change, Meter meter, double seconds, Cancellation stop) {
    Duration time = Duration.ofMillis((long) Math.ceil(1000 * Math.max(0, seconds)));
    search.accept(
        request.with(
            draft -> {
              draft.options = Options.parse(change).over(draft.options);
              draft.stopping = new Stopping(time, MaxGap.NONE, true, false);
              draft.observers = new Observers(unused -> {}, unused -> {}, null, meter);
            }),
        stop);
  }

  private long cut() {
    return settings.store().hasDisk() ? STORE_RAM : Long.MAX_VALUE;
  }

  private double secondsLeft() {
    return limit - clock.seconds();
  }
}
