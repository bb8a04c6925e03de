package dev.tierstar.tools.tune;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.config.Units;
import dev.tierstar.engine.schedule.TuningProbe;
import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.tools.config.ConfigFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Probes the defaults, and each setting moved either way from them. */
public final class Tuner {
  private static final int ROUNDS = 3;

  private static final List<Map<String, String>> CHANGES =
      List.of(
          Map.of(),
          Map.of("regions", "1"),
          Map.of("regions", "16"),
          Map.of("block-size", "4k"),
          Map.of("block-size", "64k"),
          Map.of("spill-at", "50"),
          Map.of("spill-at", "95"),
          Map.of("lmdb-limit", "1m"),
          Map.of("tiers", "ram,lmdb"),
          Map.of("tiers", "ram,rocksdb"),
          Map.of("tiers", "ram,rocksdb", "compression", "lz4"),
          Map.of("tiers", "ram,rocksdb", "compression", "zstd"));

  private final TuningProbe tuningProbe;
  private final @Nullable Path disk;

  private Tuner(TuningProbe tuningProbe, @Nullable Path disk) {
    this.tuningProbe = tuningProbe;
    this.disk = disk;
  }

  /**
   * Ranks the settings for a problem.
   *
   * @param options the memory, threads and heuristic of the run to come, where they are given
   * @param disk a folder on the disk of its store, or null for scratch space
   * @param probe about how long each probe takes
   */
  public static Ranking rank(
      Problem problem,
      Map<String, String> options,
      @Nullable Path disk,
      Duration probe,
      Consumer<String> progress) {
    ConfigFile.apply(options, Aligner.builder());
    if (disk != null && !(Files.isDirectory(disk) && Files.isWritable(disk))) {
      throw new InputException(disk + " is not a folder that can be written to");
    }
    String memory = options.get("memory");
    String threads = options.get("threads");
    try (TuningProbe tuningProbe =
        new TuningProbe(
            problem,
            Settings.parse(Map.of("heuristic", options.getOrDefault("heuristic", "pairs")))
                .heuristic(),
            MemoryPlan.of(
                memory == null ? OptionalLong.empty() : OptionalLong.of(Units.parseSize(memory))),
            threads == null
                ? Runtime.getRuntime().availableProcessors()
                : Integer.parseInt(threads),
            probe.toNanos() / 2)) {
      return new Tuner(tuningProbe, disk).rank(progress);
    }
  }

  /** The rounds are interleaved, so that a drift in the machine's speed falls on all alike. */
  private Ranking rank(Consumer<String> progress) {
    // Loads both libraries, and gives the JIT its turn.
    probe(Map.of("lmdb-limit", "1m"));
    List<Trial> trials = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      progress.accept(
          "probing " + CHANGES.size() + " settings, round " + (round + 1) + " of " + ROUNDS);
      for (int i = 0; i < CHANGES.size(); i++) {
        Trial trial = probe(CHANGES.get(i));
        if (round == 0) {
          trials.add(trial);
        } else {
          trials.get(i).speeds().addAll(trial.speeds());
        }
      }
    }
    return new Ranking(trials, tuningProbe.spills());
  }

  private Trial probe(Map<String, String> change) {
    try {
      Path directory = disk == null ? null : Files.createTempDirectory(disk, "tierstar-probe-");
      try {
        double before = bytesHandedOver();
        TuningProbe.Run run = tuningProbe.run(Settings.parse(change), directory);
        Traffic traffic = run.traffic();
        long written = traffic.written();
        return new Trial(
            change,
            new ArrayList<>(List.of(Math.max(1, run.states()) / run.seconds())),
            written,
            traffic.read(),
            (bytesHandedOver() - before) / written,
            run.peakBytes());
      } finally {
        if (directory != null) {
          StoreDirectory.deleteTree(directory);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot probe in " + disk + ": " + e.getMessage(), e);
    }
  }

  /** Returns what this process has passed to write calls so far, where Linux tells; else NaN. */
  private static double bytesHandedOver() throws IOException {
    Path counters = Path.of("/proc/self/io");
    Matcher written =
        Pattern.compile("wchar: (\\d+)")
            .matcher(Files.isReadable(counters) ? Files.readString(counters) : "");
    return written.find() ? Double.parseDouble(written.group(1)) : Double.NaN;
  }
}
