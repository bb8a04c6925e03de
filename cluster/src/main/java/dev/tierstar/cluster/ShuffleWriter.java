package dev.tierstar.cluster;

import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.search.Endpoints;
import dev.tierstar.engine.sweep.LayerExpansion;
import dev.tierstar.engine.sweep.Layers;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.Packer;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the engine's layer expansion, and addresses what comes out. One serves one thread. */
final class ShuffleWriter implements LayerExpansion.Output {
  private static final long WORKSPACE = 32L << 20;
  private static final int RECORDS_PER_BLOCK = 1 << 16;

  private final TaskInputs inputs;
  private final Ranges ranges;
  private final Runnable poll;
  private final Packer packer = new Packer();

  private @Nullable LayerExpansion expansion;
  private List<ShuffleBlock> blocks = new ArrayList<>();
  private int layer;
  private int ownRange;
  private long expanded;
  private long generated;

  /** {@code poll} is called often, and throws to stop the work. */
  ShuffleWriter(TaskInputs inputs, Ranges ranges, Runnable poll) {
    this.inputs = inputs;
    this.ranges = ranges;
    this.poll = poll;
  }

  /** Expands one range of a layer. The finished records stay with that range. */
  List<ShuffleBlock> expand(int at, long limit, int range, Cursor states) {
    start(at, range);
    if (expansion == null) {
      Problem problem = inputs.problem();
      expansion =
          new LayerExpansion(
              problem,
              inputs.bound(),
              inputs.layers(),
              Endpoints.whole(problem).end(problem),
              WORKSPACE,
              this);
    }
    expansion.expand(LayerExpansion.Task.exact(at, limit), states);
    blocks.add(new ShuffleBlock(0, range, new byte[0], expanded, generated));
    return blocks;
  }

  /** Returns the start, as if the layer before the first had made it. */
  List<ShuffleBlock> seed() {
    start(Epoch.OPENING, 0);
    add(Layers.liveRegion(0), inputs.layers().seed(State.start(inputs.problem())));
    return blocks;
  }

  /** Cuts a later layer's states by this epoch's ranges, as if layer {@code at} had made them. */
  List<ShuffleBlock> recut(int at, int laterLayer, Cursor states) {
    start(at, 0);
    RecordBuffer buffer = new RecordBuffer(inputs.layers().live);
    while (states.next()) {
      buffer.append(states.record(), 0);
      if (buffer.size() == RECORDS_PER_BLOCK) {
        add(Layers.liveRegion(laterLayer), buffer);
      }
    }
    add(Layers.liveRegion(laterLayer), buffer);
    return blocks;
  }

  @Override
  public void add(Region region, RecordBuffer records) {
    if (region.kind() == Region.Kind.CLOSED) {
      packer.pack(
          records,
          new long[0],
          (pack, unused) -> blocks.add(new ShuffleBlock(0, ownRange, pack, 0, 0)));
    } else {
      int target = (int) region.index();
      packer.pack(
          records,
          ranges.cuts(target),
          (pack, range) -> blocks.add(new ShuffleBlock(target - layer, range, pack, 0, 0)));
    }
  }

  @Override
  public void worked(long work, long moreExpanded, long moreGenerated) {
    expanded += moreExpanded;
    generated += moreGenerated;
    poll.run();
  }

  private void start(int at, int range) {
    layer = at;
    ownRange = range;
    blocks = new ArrayList<>();
    expanded = 0;
    generated = 0;
  }
}
