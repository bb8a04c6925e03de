package dev.tierstar.tools.bench;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.space.job.SpaceTask;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.storage.Meter;
import dev.tierstar.storage.Tiers;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.disk.DiskTier;
import dev.tierstar.storage.disk.Tier;
import dev.tierstar.tools.output.Table;
import dev.tierstar.tools.puzzle.Puzzle;
import dev.tierstar.tools.tune.Tuner;
import dev.tierstar.tools.tune.Tuning;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What {@code tune} says of some searches, beside real runs of them. */
final class Tunings {
  private static final long MEMORY = 256 << 20;

  private Tunings() {}

  static Table measure(Bench bench) {
    Table table =
        new Table("input", "written", "really", "read", "really", "chosen", "time vs defaults");
    Catalog catalog = slowed(bench.option("slow", ""));
    Duration limit = Units.parseDuration(bench.option("time-limit", "1m"));
    for (String input : bench.option("inputs", "2myr").split(",", -1)) {
      boolean isPuzzle = input.contains(" ");
      BiConsumer<Request, Cancellation> search =
          isPuzzle
              ? (request, stop) -> SpaceTask.run(request, Puzzle.parse(input), stop)
              : (request, stop) ->
                  AlignmentTask.align(request, SequenceFiles.read(bench.family(input)), stop);
      Request request =
          Request.of(
              Options.parse(
                  isPuzzle ? Map.of() : Map.of("algorithm", "pe2a", "heuristic", "pairs")),
              draft -> {
                draft.costs = CostModel.preset(bench.option("preset", "pe2a"));
                draft.memory = MemoryPlan.ofAnother(MEMORY);
                draft.catalog = catalog;
              });
      Tuning tuning = new Tuner(request, search, limit, null, line -> {}).run();
      System.err.println(tuning.text());
      Map<String, String> changes = new TreeMap<>(tuning.ranking().choice());
      changes.entrySet().removeAll(Settings.of(request.options()).storageInEffect().entrySet());
      Real usual = Real.of(request, search, tuning.budgetsWork());
      Real tuned =
          changes.isEmpty()
              ? usual
              : Real.of(
                  request.with(draft -> draft.options = Options.parse(changes).over(draft.options)),
                  search,
                  tuning.budgetsWork());
      Tuning.Budget told = tuning.budgets().get(0);
      table.row(
          input,
          Units.size(told.bytesWritten()),
          Units.size(usual.traffic.written()),
          Units.size(told.bytesRead()),
          Units.size(usual.traffic.read()),
          changes,
          Table.decimal(tuned.seconds / usual.seconds, 2));
    }
    return table;
  }

  /** A run of some work, with all the RAM that its budget gives. */
  private record Real(double seconds, Traffic traffic) {
    static Real of(Request request, BiConsumer<Request, Cancellation> search, long work) {
      Cancellation done = new Cancellation();
      Meter meter =
          new Meter(
              Long.MAX_VALUE,
              List.of(),
              own -> {
                if (own.work() >= work) {
                  done.cancel();
                }
              });
      long began = System.nanoTime();
      search.accept(
          request.with(
              draft -> draft.observers = new Observers(unused -> {}, unused -> {}, null, meter)),
          done);
      return new Real((System.nanoTime() - began) / 1e9, meter.traffic());
    }
  }

  private static Catalog slowed(String name) {
    List<Tier> tiers =
        Tiers.ALL.stream()
            .map(
                tier ->
                    tier.name().equals(name)
                        ? new Tier(
                            name,
                            tier.code(),
                            (folder, access, settings) ->
                                new SlowTier(tier.opener().open(folder, access, settings)),
                            tier.room())
                        : tier)
            .toList();
    return new Catalog(Catalog.STANDARD.algorithms(), tiers, Catalog.STANDARD.policy());
  }

  /** A tier that moves 30 MB a second, for one thread at a time. */
  private record SlowTier(DiskTier tier) implements DiskTier {
    private static final double NANOS_PER_BYTE = 1e9 / 30e6;

    @Override
    public void write(List<Entries> segments) throws IOException {
      move(
          segments.stream().flatMap(each -> each.values().stream()).mapToLong(v -> v.length).sum());
      tier.write(segments);
    }

    @Override
    public byte @Nullable [] read(long segment, int index) throws IOException {
      byte[] entry = tier.read(segment, index);
      move(entry == null ? 0 : entry.length);
      return entry;
    }

    @Override
    public void remove(List<Span> spans) throws IOException {
      tier.remove(spans);
    }

    @Override
    public void sync() throws IOException {
      tier.sync();
    }

    @Override
    public long batchBytes() {
      return tier.batchBytes();
    }

    @Override
    public void close() throws IOException {
      tier.close();
    }

    private synchronized void move(long bytes) {
      long end = System.nanoTime() + (long) (NANOS_PER_BYTE * (double) bytes);
      while (System.nanoTime() < end) {
        LockSupport.parkNanos(end - System.nanoTime());
      }
    }
  }
}
