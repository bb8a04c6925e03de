package dev.tierstar.tools.tune;

import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.probe.TuningProbe;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.storage.directory.StoreDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Probes the defaults, and each setting moved either way from them. */
final class SettingTrials {
  private static final int ROUNDS = 3;

  /** The noise is known only from the second round on. */
  private static final int LEAST_ROUNDS = 2;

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

  /** Besides the rounds, one probe sizes the stretch and one warms up. */
  static final int PROBES = ROUNDS * CHANGES.size() + 2;

  private final TuningProbe tuningProbe;
  private final @Nullable Path disk;
  private final @Nullable Path coldDisk;

  /** The probes' stores go in these folders, or else in scratch space. */
  SettingTrials(TuningProbe tuningProbe, @Nullable Path disk, @Nullable Path coldDisk) {
    this.tuningProbe = tuningProbe;
    this.disk = disk;
    this.coldDisk = coldDisk;
  }

  /**
   * Returns the trials, or none if the time ran out too soon. The rounds are interleaved, so that a
   * drift in the machine's speed falls on all alike.
   */
  List<Trial> run(long work, boolean spills, Consumer<String> progress) {
    // However fast it is, LMDB alone would leave unused the disk that was given for its room.
    List<Map<String, String>> changes =
        CHANGES.stream().filter(change -> coldDisk == null || !change.equals(LMDB_ALONE)).toList();
    List<List<Trial>> rounds = new ArrayList<>();
    try {
      tuningProbe.chooseStretch(work, spills);
      // Loads both libraries, and gives the JIT its turn.
      probe(Map.of("lmdb-limit", "1m"));
      while (rounds.size() < ROUNDS) {
        progress.accept(
            "probing "
                + changes.size()
                + " settings, round "
                + (rounds.size() + 1)
                + " of "
                + ROUNDS);
        rounds.add(changes.stream().map(this::probe).toList());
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

  private Trial probe(Map<String, String> change) {
    try (StoreDirectory warm = disk == null ? null : StoreDirectory.scratchIn(disk);
        StoreDirectory cold = coldDisk == null ? null : StoreDirectory.scratchIn(coldDisk)) {
      Map<String, String> settings = new HashMap<>(change);
      if (cold != null) {
        settings.put("cold-dir", cold.path().toString());
      }
      double before = bytesHandedOver();
      TuningProbe.Run run =
          tuningProbe.run(
              Settings.parse(settings), warm == null ? null : warm.path().resolve("store"));
      long written = run.traffic().written();
      return new Trial(
          change,
          List.of(Math.max(1, run.states()) / run.seconds()),
          written,
          run.traffic().read(),
          (bytesHandedOver() - before) / written,
          run.peakBytes());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot probe the disk: " + e.getMessage(), e);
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
