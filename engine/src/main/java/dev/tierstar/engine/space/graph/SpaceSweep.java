package dev.tierstar.engine.space.graph;

import dev.tierstar.engine.bestfirst.graph.Counts;
import dev.tierstar.engine.bestfirst.graph.Expansion;
import dev.tierstar.engine.bestfirst.graph.LayeredGraph;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchResources;
import dev.tierstar.engine.status.Status;
import dev.tierstar.engine.sweep.LayerLoop;
import dev.tierstar.engine.sweep.Layers;
import dev.tierstar.storage.Appender;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One sweep of a space that has layers. Its records and its closed lists are those of a best-first
 * search. The cheapest goal so far waits in an open list, for a resumed sweep to find.
 */
public final class SpaceSweep implements LayerLoop.Work {
  /** The kind of its checkpoints. */
  private static final String KIND = "SPACE_SWEEP";

  private static final Region GOALS = Region.open(0);
  private static final int LONGEST_RUN = 1 << 16;

  private final Search search;
  private final SearchResources resources;
  private final LayeredGraph graph;
  private final Nodes nodes;
  private final long limit;
  private final LayerLoop loop;
  private final List<Worker> workers;

  /** Takes up a sweep from the store's regions as they are. */
  private SpaceSweep(SearchResources resources, SpaceGraph space, ResumePoint position) {
    this.search = new Search(resources, space, 0, false, new Counts());
    this.resources = resources;
    this.graph = (LayeredGraph) space;
    this.nodes = space.nodes();
    this.limit = position.limit();
    this.loop = new LayerLoop(resources, position, graph.longestMove(), graph.pointMask());
    this.workers = Stream.generate(Worker::new).limit(resources.pool().threads()).toList();
  }

  /**
   * Starts a sweep that keeps the states whose f is within a limit. The space must have none of its
   * own.
   */
  public static SpaceSweep begin(SearchResources resources, SpaceGraph space, long limit) {
    RecordBuffer start = new RecordBuffer(space.nodes().layout);
    start.append(space.start(), 0);
    int layer = space.layerOf(start.words(), 0);
    resources.store().clear();
    resources.store().appender().add(Layers.liveRegion(layer), start);
    return new SpaceSweep(
        resources, space, new ResumePoint(KIND, limit, 0, layer, Long.MIN_VALUE, 0));
  }

  /** Takes up a sweep from a checkpoint. */
  public static SpaceSweep resume(
      SearchResources resources, SpaceGraph space, ResumePoint position) {
    SpaceSweep sweep = new SpaceSweep(resources, space, position);
    for (Cursor goals = resources.store().view(GOALS).cursor(); goals.next(); ) {
      sweep.search.goal().takes(goals.record());
    }
    // What was left out before is not known.
    sweep.workers.get(0).leastLeftOut = position.limit() + 1;
    return sweep;
  }

  /** Returns the nodes of a cheapest path, with both ends; none if no path is within the limit. */
  public List<long[]> run() {
    loop.run(graph.lastLayer() + 1, this);
    return search.goal().cost() > limit ? List.of() : search.ancestry(search.stored());
  }

  /** Returns a cost that no path beyond the limit is below. */
  public long leastLeftOut() {
    return workers.stream().mapToLong(worker -> worker.leastLeftOut).min().orElseThrow();
  }

  @Override
  public Consumer<Cursor> begin(int layer, View states) {
    resources.pool().poll();
    return range -> workers.get(resources.pool().threadIndex()).expand(range);
  }

  @Override
  public long takeLeastF(int ahead) {
    long least = Long.MAX_VALUE;
    for (Worker worker : workers) {
      least = Math.min(least, worker.leastF[ahead]);
      worker.leastF[ahead] = Long.MAX_VALUE;
    }
    return least;
  }

  @Override
  public void end(long leastF, long records) {
    resources.status().holding(records);
    resources.noneBelow().accept(Math.min(Math.min(leastF, search.goal().cost()), leastLeftOut()));
    resources
        .status()
        .enter(new Status.Phase("sweep, layer %d of %d", loop.layer(), graph.lastLayer()));
  }

  @Override
  public ResumePoint resumePoint() {
    return new ResumePoint(KIND, limit, 0, loop.layer(), loop.fromKey(), 0);
  }

  /**
   * One thread's part. Expanding a range twice does no harm, so a stop may lose what is buffered.
   */
  private final class Worker implements Expansion.Listener {
    private final Expansion expansion = new Expansion(search, Expander.NO_LIMIT, this);
    private final Appender appender = resources.store().appender();
    private final RecordBuffer closed = new RecordBuffer(nodes.layout);
    private final long mostBuffered =
        Math.min(LONGEST_RUN, resources.workspace() / (8L * Long.BYTES * nodes.layout.width()));

    // By the number of layers ahead: the successors, and the least f among all those sent.
    private final RecordBuffer[] successors = new RecordBuffer[graph.longestMove() + 1];
    private final long[] leastF = new long[successors.length];

    private long leastLeftOut = Nodes.CLOSED;
    private int buffered;

    Worker() {
      Arrays.setAll(successors, ahead -> new RecordBuffer(nodes.layout));
      Arrays.fill(leastF, Long.MAX_VALUE);
    }

    void expand(Cursor states) {
      long[] node = states.record();
      while (states.next()) {
        long reach = Math.min(limit, search.goal().cost() - 1);
        if (nodes.f(node) > reach) {
          leastLeftOut = Math.min(leastLeftOut, nodes.f(node));
        } else if (search.goal().takes(node)) {
          RecordBuffer goal = new RecordBuffer(nodes.layout);
          goal.append(node, 0);
          appender.add(GOALS, goal);
        } else {
          expansion.addPoint(node, reach);
        }
      }
      expansion.run();
      flush();
    }

    @Override
    public RecordBuffer bufferFor(int layersAhead, int part, long f) {
      leastF[layersAhead] = Math.min(leastF[layersAhead], f);
      if (buffered++ > mostBuffered) {
        flush();
      }
      return successors[layersAhead];
    }

    @Override
    public void expanded(long[] node, boolean relay) {
      leastLeftOut = Math.min(leastLeftOut, nodes.f(node));
      // The walk back will never ask for a state that has led to no successor.
      if (relay) {
        node[nodes.minusF] = -Nodes.CLOSED;
        closed.append(node, 0);
      }
    }

    private void flush() {
      for (int ahead = 1; ahead < successors.length; ahead++) {
        appender.add(Layers.liveRegion(loop.layer() + ahead), successors[ahead]);
      }
      appender.add(Region.closed(search.buckets().of(loop.layer(), 0)), closed);
      buffered = 0;
    }
  }
}
