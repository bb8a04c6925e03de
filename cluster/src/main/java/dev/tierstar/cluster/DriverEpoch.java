package dev.tierstar.cluster;

import dev.tierstar.engine.search.KeyRanges;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.block.Packer;
import dev.tierstar.storage.block.View;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An epoch of layers too small to be worth a task, run on the driver's own threads. */
final class DriverEpoch implements ShuffleReader {

  private static final int RANGES_PER_THREAD = 4;
  private static final long MOST_FINISHED_BYTES = 32L << 20;

  private final TaskInputs inputs;
  private final WorkerPool pool;
  private final LayerFiles layerFiles;
  private final ShuffleWriter[] writers;
  private final Map<Integer, List<ShuffleBlock>> live = new HashMap<>();
  private final Map<Integer, List<ShuffleBlock>> finished = new HashMap<>();
  private long liveRecords;
  private long finishedBytes;

  DriverEpoch(TaskInputs inputs, WorkerPool pool, LayerFiles layerFiles) {
    this.inputs = inputs;
    this.pool = pool;
    this.layerFiles = layerFiles;
    this.writers = new ShuffleWriter[pool.threads()];
    Arrays.setAll(writers, member -> new ShuffleWriter(inputs, Ranges.WHOLE, pool::poll));
  }

  /** Returns the epoch before the first, which leaves the start live. */
  Epoch opening(long limit) throws IOException {
    deliver(Epoch.OPENING, writers[0].seed());
    return new Epoch(Epoch.OPENING, 0, limit, 0, 0, layerFiles.write(Epoch.OPENING, 0, 1, this));
  }

  /** Expands at least one layer, and goes on until this many states are live or the time is up. */
  Epoch run(Epoch before, long limit, long mostStates, Duration time) throws IOException {
    long began = System.nanoTime();
    for (LayerFile layerFile : before.output().live()) {
      live(layerFile.layer()).add(new ShuffleBlock(1, 0, layerFiles.read(layerFile), 0, 0));
      liveRecords += layerFile.records();
    }
    Problem problem = inputs.problem();
    int layer = before.end();
    do {
      expand(layer++, limit);
    } while (layer < problem.lastLayer()
        && liveRecords < mostStates
        && finishedBytes < MOST_FINISHED_BYTES
        && System.nanoTime() - began < time.toNanos());
    return before.then(layer, limit, layerFiles.write(before.end(), layer, problem.size(), this));
  }

  @Override
  public List<ShuffleBlock> live(int layer) {
    return live.computeIfAbsent(layer, unused -> new ArrayList<>());
  }

  @Override
  public List<ShuffleBlock> finished(int layer) {
    return finished.computeIfAbsent(layer, unused -> new ArrayList<>());
  }

  private void expand(int layer, long limit) {
    View states = Packer.view(inputs.layers().live, ShuffleBlock.packs(live(layer)));
    live.remove(layer);
    liveRecords -= states.records();
    KeyRanges ranges =
        KeyRanges.of(
            states, inputs.layers().keys.pointMask(), (long) RANGES_PER_THREAD * pool.threads());
    pool.forEach(
        ranges.count(),
        range ->
            deliver(
                layer, writers[pool.threadIndex()].expand(layer, limit, 0, ranges.cursor(range))));
  }

  private synchronized void deliver(int layer, List<ShuffleBlock> blocks) {
    for (ShuffleBlock block : blocks) {
      if (block.ahead() == 0) {
        finished(layer).add(block);
        finishedBytes += block.pack().length;
      } else {
        live(layer + block.ahead()).add(block);
        liveRecords += Packer.view(inputs.layers().live, List.of(block.pack())).records();
      }
    }
  }
}
