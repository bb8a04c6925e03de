package dev.tierstar.tools.tune;

import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.TrafficLog;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Replays a run's traffic under its own settings, and with each of them moved either way. */
final class SettingTrials {
  private static final int ROUNDS = 3;

  /** The noise is known only from the second round on. */
  private static final int LEAST_ROUNDS = 2;

  /** A replay is too short to fill the real memory, so it gets this part of what it needs. */
  private static final int SHORTFALL = 3;

  /** A replay that holds less spills in such small writes that it says nothing of a run's. */
  private static final long LEAST_SPILLING = 3 << 20;

  private static final Map<String, String> LMDB_ALONE = Map.of("tiers", "ram,lmdb");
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
          LMDB_ALONE,
          Map.of("tiers", "ram,rocksdb"),
          Map.of("tiers", "ram,rocksdb", "compression", "lz4"),
          Map.of("tiers", "ram,rocksdb", "compression", "zstd"));

  /** Besides the rounds, one probe warms up. */
  static final int PROBES = ROUNDS * CHANGES.size() + 1;

  private final Options given;
  private final @Nullable Path disk;
  private final Replay replay;
  private final double runSeconds;
  private final boolean spills;

  /**
   * Prepares probes of about so many seconds each.
   *
   * @param given the run's own options, which no probe changes
   * @param disk a folder for the probes' stores, or null for scratch space
   * @param seconds the time in which the run made the traffic
   */
  SettingTrials(
      Options given,
      @Nullable Path disk,
      TrafficLog traffic,
      double seconds,
      double probeSeconds,
      boolean spills) {
    this.given = given;
    this.disk = disk;
    this.replay = new Replay(traffic, probeSeconds);
    this.runSeconds = seconds * replay.share();
    this.spills = spills;
  }

  /**
   * Returns the trials, or none if the run stored too little or the time ran out too soon. The
   * rounds are interleaved, so that a drift in the machine's speed falls on all alike.
   */
  List<Trial> run(Workers workers, Consumer<String> progress) {
    if (replay.records() == 0 || (spills && replay.peakBytes() < LEAST_SPILLING)) {
      return List.of();
    }
    List<Map<String, String>> changes = CHANGES.stream().filter(this::isOpen).toList();
    List<List<Trial>> rounds = new ArrayList<>();
    try {
      workers.poll();
      // Loads both libraries, and gives the JIT its turn.
      probe(Map.of(), workers);
      while (rounds.size() < ROUNDS) {
        progress.accept(
            "probing "
                + changes.size()
                + " settings, round "
                + (rounds.size() + 1)
                + " of "
                + ROUNDS);
        rounds.add(changes.stream().map(change -> probe(change, workers)).toList());
      }
    } catch (Stopped expected) {
      // The whole rounds still count.
    }
    return rounds.size() < LEAST_ROUNDS
        ? List.of()
        : IntStream.range(0, changes.size())
            .mapToObj(
                i -> rounds.stream().map(round -> round.get(i)).reduce(Trial::and).orElseThrow())
            .toList();
  }

  /** However fast it is, LMDB alone would leave unused the disks that were given for their room. */
  private boolean isOpen(Map<String, String> change) {
    return Collections.disjoint(change.keySet(), given.texts().keySet())
        && !(given.has(Option.COLD_DIR) && change.equals(LMDB_ALONE));
  }

  private Trial probe(Map<String, String> change, Workers workers) {
    Settings settings = Settings.of(Options.parse(change).over(given));
    try (NodeStore store = open(settings.store())) {
      if (spills && settings.store().hasDisk()) {
        openTiers(store);
        store.limitRam(replay.peakBytes() / SHORTFALL);
      }
      double before = ProcessCounters.bytesHandedOver();
      Stopwatch clock = new Stopwatch();
      replay.run(store, workers, settings.regions() * workers.threads());
      Traffic traffic = store.traffic();
      return new Trial(
          change,
          List.of(replay.records() / (runSeconds + clock.seconds())),
          traffic.written(),
          traffic.read(),
          (ProcessCounters.bytesHandedOver() - before) / traffic.written(),
          traffic.peakRamBytes());
    }
  }

  private NodeStore open(StoreSettings settings) {
    try {
      return disk == null
          ? NodeStore.scratch(settings, Long.MAX_VALUE)
          : NodeStore.scratchIn(disk, settings, Long.MAX_VALUE);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot probe in " + disk + ": " + e.getMessage(), e);
    }
  }

  /** A run opens its tiers only once, so a probe must not count that. */
  private static void openTiers(NodeStore store) {
    for (Region region : List.of(Region.open(0), Region.holding(0))) {
      RecordBuffer one = new RecordBuffer(new Layout(1, 1));
      one.append();
      store.appender().add(region, one);
    }
    store.limitRam(0);
    store.clear();
  }
}
