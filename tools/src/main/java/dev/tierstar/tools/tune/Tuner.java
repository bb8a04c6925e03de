package dev.tierstar.tools.tune;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.config.Units;
import dev.tierstar.engine.probe.TuningProbe;
import dev.tierstar.engine.run.Jobs;
import dev.tierstar.engine.run.Stop;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.directory.ColdFolders;
import dev.tierstar.storage.directory.Scratch;
import dev.tierstar.tools.config.ConfigFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shares out the time of {@code tune}: the disks, a forecast, and then trials of the settings. */
public final class Tuner {
  // The parts of the time that each step may take. The settings get what is left.
  private static final double DISK_SHARE = 0.02;
  private static final double TRIAL_SHARE = 0.2;
  private static final double FORECAST_SHARE = 0.5;

  /** Starting the JVM, and cleaning up after the last probe, count against a limit too. */
  private static final double RESERVED_SECONDS = 1;

  /** A probe also opens and closes a store, so its stretch gets this part of its time. */
  private static final double STRETCH_SHARE = 0.7;

  private final Problem problem;
  private final Request request;
  private final @Nullable Path disk;
  private final @Nullable Path coldDisk;
  private final Consumer<String> progress;
  private final Stopwatch clock = new Stopwatch();
  private final double probeSeconds;
  private final double deadline;

  /** The seconds that are shared out. With no limit, as many as the settings' probes take. */
  private final double planned;

  /**
   * Prepares to tune a problem.
   *
   * @param options the memory, threads, heuristic and cold directory of the run to come, where
   *     given
   * @param disk a folder on the disk of its store, or null for scratch space
   * @param probe about how long each probe takes, at the most
   * @param timeLimit for all of it, or null
   */
  public Tuner(
      Problem problem,
      Map<String, String> options,
      @Nullable Path disk,
      Duration probe,
      @Nullable Duration timeLimit,
      Consumer<String> progress) {
    ConfigFile.apply(options, Aligner.builder());
    if (disk != null && !(Files.isDirectory(disk) && Files.isWritable(disk))) {
      throw new InputException(disk + " is not a folder that can be written to");
    }
    this.problem = problem;
    this.disk = disk;
    this.progress = progress;
    this.probeSeconds = probe.toMillis() / 1e3;
    this.deadline =
        timeLimit == null
            ? Double.POSITIVE_INFINITY
            : timeLimit.toMillis() / 1e3 - RESERVED_SECONDS;
    this.planned = timeLimit == null ? SettingTrials.PROBES * probeSeconds : Math.max(0, deadline);
    Map<String, String> ofSearch = new HashMap<>(options);
    String memory = ofSearch.remove("memory");
    String threads = ofSearch.remove("threads");
    this.coldDisk =
        Settings.parse(ofSearch).store().disk().coldDirs().stream().findFirst().orElse(null);
    this.request =
        new Request(
            null,
            null,
            ofSearch,
            threads == null
                ? Runtime.getRuntime().availableProcessors()
                : Integer.parseInt(threads),
            MemoryPlan.of(
                memory == null ? OptionalLong.empty() : OptionalLong.of(Units.parseSize(memory))),
            null,
            Stopping.after(Duration.ofMillis((long) (1000 * TRIAL_SHARE * planned))),
            Observers.NONE,
            Catalog.STANDARD);
  }

  public Tuning run() {
    return Jobs.guarded(request, this::measure);
  }

  private Tuning measure() {
    List<DiskSpeed> disks = measureDisks();
    Heuristic wanted = Settings.parse(request.options()).heuristic();
    boolean fixed = !Set.of(Heuristic.AUTO, Heuristic.SHARED, Heuristic.ORDER).contains(wanted);
    Result trial = fixed ? null : trial();
    Heuristic probed =
        fixed ? wanted : wanted == Heuristic.AUTO ? Heuristic.PAIRS : Heuristic.TRIPLES;
    try (TuningProbe probe =
        new TuningProbe(
            problem,
            probed,
            request.memory(),
            request.threads(),
            () -> clock.seconds() > deadline)) {
      progress.accept("forecasting");
      probe.prepare();
      TuningProbe.Forecast forecast =
          probe
              .forecast(FORECAST_SHARE * Math.min(planned, deadline - clock.seconds()))
              .orElse(null);
      long budget = request.memory().budget();
      boolean spills =
          forecast == null || BudgetForecast.of(budget, forecast, disks.get(0)).peakDisk() > 0;
      return new Tuning(
          disks,
          trial,
          forecast == null
              ? null
              : new Tuning.Forecasts(
                  probed,
                  forecast.sweep().states(),
                  forecast.measured(),
                  BudgetForecast.around(budget, forecast, disks.get(0))),
          new Ranking(
              new SettingTrials(probe, disk, coldDisk).run(stretchWork(forecast), spills, progress),
              spills));
    } catch (Stopped e) {
      return new Tuning(disks, trial, null, new Ranking(List.of(), true));
    }
  }

  private List<DiskSpeed> measureDisks() {
    progress.accept("measuring the disk");
    return Stream.concat(
            Stream.of(disk == null ? Scratch.usual().forSpills() : disk),
            Stream.ofNullable(coldDisk).map(ColdFolders::prepare))
        .map(folder -> DiskSpeed.measure(folder, DISK_SHARE * planned))
        .toList();
  }

  private Result trial() {
    progress.accept("trying the search as it will be run");
    try (Stop stop = new Stop(request.stopping(), new Cancellation())) {
      return Jobs.solve(request, problem, stop);
    }
  }

  /** Returns each thread's work in a probe, at the speed of the pilots or else at a usual one. */
  private long stretchWork(TuningProbe.@Nullable Forecast forecast) {
    double perSecond =
        forecast == null
            ? 5e8
            : forecast.sweep().work() / forecast.sweep().seconds() / forecast.threads();
    return (long)
        (perSecond
            * STRETCH_SHARE
            * Math.min(probeSeconds, (deadline - clock.seconds()) / SettingTrials.PROBES));
  }
}
