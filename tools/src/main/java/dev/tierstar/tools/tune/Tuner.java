package dev.tierstar.tools.tune;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.probe.SweepProbe;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.run.Run;
import dev.tierstar.engine.run.Stop;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.posteriors.Posteriors;
import dev.tierstar.storage.TrafficLog;
import dev.tierstar.storage.directory.ColdFolders;
import dev.tierstar.storage.directory.Scratch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shares out the time of {@code tune}: the disks, a forecast, and then trials of the settings. */
public final class Tuner {
  /** The time that is shared out if no limit is given. The settings then get theirs on top. */
  private static final double USUAL_SECONDS = 30;

  // The parts of that time that a step may take. The settings get what is left.
  private static final double DISK_SHARE = 0.02;
  private static final double FORECAST_SHARE = 0.7;

  /** Starting the JVM, and cleaning up after the last probe, count against a limit too. */
  private static final double RESERVED_SECONDS = 1;

  /** A probe also opens and closes a store, so its replay gets this part of its time. */
  private static final double REPLAY_SHARE = 0.5;

  private static final Set<Heuristic> FIXED =
      Set.of(Heuristic.PAIRS, Heuristic.TRIPLES, Heuristic.OCTREE);

  private final Problem problem;
  private final Request request;
  private final Settings settings;
  private final MemoryPlan memory;
  private final int threads;
  private final @Nullable Path disk;
  private final Consumer<String> progress;
  private final Stopwatch clock = new Stopwatch();
  private final TrafficLog traffic = new TrafficLog();
  private final double probeSeconds;
  private final double planned;
  private final double deadline;

  /**
   * Prepares to tune a problem.
   *
   * @param given the options of the run to come, its memory and threads included
   * @param disk a folder on the disk of its store, or null for scratch space
   * @param probe about how long each probe takes, at the most
   * @param timeLimit for all of it, or null
   */
  public Tuner(
      Problem problem,
      Options given,
      @Nullable Path disk,
      Duration probe,
      @Nullable Duration timeLimit,
      Consumer<String> progress) {

    if (disk != null && !(Files.isDirectory(disk) && Files.isWritable(disk))) {
      throw new InputException(disk + " is not a folder that can be written to");
    }
    this.problem = problem;
    this.disk = disk;
    this.progress = progress;
    this.probeSeconds = probe.toMillis() / 1e3;
    this.planned =
        timeLimit == null
            ? USUAL_SECONDS
            : Math.max(0, timeLimit.toMillis() / 1e3 - RESERVED_SECONDS);
    this.deadline = timeLimit == null ? Double.POSITIVE_INFINITY : planned;

    this.request = Request.of(given, draft -> {});
    this.settings = Settings.of(given);
    this.threads = request.threads();
    this.memory = request.memory();
    settings.checkFit(given);
  }

  public Tuning run() {
    return Run.guarded(request, this::measure);
  }

  private Tuning measure() {
    List<DiskSpeed> disks = measureDisks();
    double began = clock.seconds();
    SearchResult trial = null;
    Forecast forecast;
    if (isOneSweep()) {
      forecast = byPilots(disks.get(disks.size() - 1));
    } else {
      Course.Watcher watcher = new Course.Watcher();
      Cancellation stopped = new Cancellation();
      trial = trial(watcher, stopped);
      long peakDisk = trial.resources().traffic().peakDiskBytes();
      Course course =
          watcher.course(trial.elapsed(), trial.optimal() || !stopped.isCancelled(), peakDisk);
      forecast = new TrialForecast(course, memory.budget()).of(trial);
    }
    boolean spills = !forecast.fitsIn(memory.budget());
    return new Tuning(
        disks,
        trial,
        forecast,
        new Ranking(trySettings(clock.seconds() - began, spills), request.options(), spills));
  }

  private List<DiskSpeed> measureDisks() {
    progress.accept("measuring the disk");
    return Stream.concat(
            Stream.of(disk == null ? Scratch.usual().forSpills() : disk),
            settings.store().disk().coldDirs().stream().map(ColdFolders::prepare))
        .map(folder -> DiskSpeed.measure(folder, DISK_SHARE * planned))
        .toList();
  }

  /** Whether the options leave the run no choice but one sweep under one bound. */
  private boolean isOneSweep() {
    return FIXED.contains(settings.heuristic())
        && settings.algorithmName().equals(Catalog.SWEEP)
        && Stream.of(Option.UPPER_BOUND, Option.TRACEBACK).noneMatch(request.options()::has)
        && problem.isPlain()
        && !Posteriors.areWanted(problem.costs());
  }

  private Forecast byPilots(DiskSpeed spillDisk) {
    progress.accept("running pilots of the sweep");
    try (SweepProbe probe =
        new SweepProbe(problem, settings.heuristic(), memory, threads, traffic, this::isTimeUp)) {
      probe.prepare();
      return probe
          .forecast(FORECAST_SHARE * Math.min(planned, deadline - clock.seconds()))
          .map(
              pilots ->
                  new PilotForecast(pilots, spillDisk)
                      .around(memory.budget(), settings.heuristic()))
          .orElse(Forecast.NONE);
    } catch (Stopped e) {
      return Forecast.NONE;
    }
  }

  /**
   * Runs the search as if it had no limit. One that will fit in RAM needs no probes of the
   * settings, and so gets their time too.
   */
  private SearchResult trial(Course.Watcher watcher, Cancellation stopped) {
    progress.accept("trying the search as it will be run");
    Consumer<Progress> listener =
        latest -> {
          watcher.follow(latest);
          if (clock.seconds() > FORECAST_SHARE * planned
              && !new TrialForecast(watcher.course(latest.elapsed(), false, 0), memory.budget())
                  .in(memory.budget())
                  .needsNoDisk()) {
            stopped.cancel();
          }
        };
    // That a trial was stopped short of its proof is no news.
    Consumer<String> warnings =
        warning -> {
          if (!stopped.isCancelled()) {
            progress.accept("warning: " + warning);
          }
        };
    CompletableFuture.delayedExecutor(
            (long) (1000 * (planned - clock.seconds())), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(stopped::cancel);
    try (Stop stop = new Stop(Stopping.NEVER, stopped)) {
      Observers observers = new Observers(listener, warnings, null, traffic);
      return AlignmentTask.run(request.with(draft -> draft.observers = observers), problem, stop);
    }
  }

  private List<Trial> trySettings(double seconds, boolean spills) {
    double each =
        REPLAY_SHARE * Math.min(probeSeconds, (deadline - clock.seconds()) / SettingTrials.PROBES);
    try (WorkerPool pool = new WorkerPool(threads, this::isTimeUp, () -> {})) {
      return new SettingTrials(request.options(), disk, traffic, seconds, Math.max(0, each), spills)
          .run(pool, progress);
    }
  }

  private boolean isTimeUp() {
    return clock.seconds() > deadline;
  }
}
