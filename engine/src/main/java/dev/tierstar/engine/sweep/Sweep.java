package dev.tierstar.engine.sweep;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.engine.expand.Batch;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.search.Endpoints;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.status.Status;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.Appender;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the layers between two endpoints, in order, keeping the states whose f is within a
 * limit.
 *
 * <p>Only as many layers as there are sequences are live at a time.
 */
public final class Sweep {
  /** How a pass ended. */
  public enum Outcome {
    /** It reached the end; unless it was a beam, by the cheapest path. */
    REACHED,
    /** No path is within the limit; for a beam, none that it kept. */
    EXHAUSTED,
    /** It was an estimate, and got as far as one goes. */
    HALFWAY,
    /** Its stop rule ran out. */
    ABANDONED
  }

  private static final int LAYER_WORK = 6000;

  /**
   * The stop rule is asked at each multiple of this much work, and the first that it refuses counts
   * as the work done. So the threads' timing changes neither whether a pass is given up nor what it
   * projects.
   */
  private static final int ASKING_STEP = 1 << 14;

  /** The weight of the latest layer in the running average of work. */
  private static final double SMOOTHING = 0.1;

  /** What a pass is for. Only a proof counts its states, and raises the lower bound. */
  private enum Purpose {
    PROOF,
    BEAM,
    ESTIMATE
  }

  private final SearchContext context;
  private final Purpose purpose;
  private final NodeStore store;
  private final SearchStatus status;
  private final Bound bound;
  private final Endpoints endpoints;
  private final Layers layers;
  private final ResumePoint start;
  private final @Nullable Beam beam;
  private final int lastLayer;
  private final WorkEstimator estimator;
  private final @Nullable LayerExpansion[] expansions;
  private final AtomicLong work;
  private final AtomicLong abandonedAt = new AtomicLong(Long.MAX_VALUE);

  private final LayerLoop loop;
  private StopRule stopRule = StopRule.NEVER;

  // These change only between the pool's rounds, which orders them before its reads.

  private double workPerLayer;
  private long workBeforeLayer;
  private long[] end = new long[0];

  private Sweep(
      SearchContext context,
      Bound bound,
      Endpoints endpoints,
      ResumePoint start,
      boolean estimating) {
    this.purpose =
        estimating ? Purpose.ESTIMATE : start.beamWidth() > 0 ? Purpose.BEAM : Purpose.PROOF;
    this.context = context;
    this.store = context.store();
    this.status = context.status();
    this.bound = bound;
    this.endpoints = endpoints;
    this.start = start;
    this.layers = new Layers(context.problem(), start.kind().equals(Layers.DIVIDING));
    this.beam =
        start.beamWidth() == 0 ? null : new Beam(context.problem(), layers, start.beamWidth());
    this.lastLayer = endpoints.lastLayer(context.problem());
    this.estimator =
        beam == null && endpoints.isWhole()
            ? WorkEstimator.along(status, context.problem(), bound, start.limit())
            : WorkEstimator.level(lastLayer);

    this.expansions = new LayerExpansion[context.pool().threads()];
    this.work = new AtomicLong(start.work());
    this.loop =
        new LayerLoop(
            context.resources(), start, context.problem().size(), layers.keys.pointMask());
  }

  /** Starts an exact pass, which keeps either its finished layers or only middle ancestors. */
  public static Sweep exact(SearchContext context, Bound bound, long limit, boolean dividing) {
    String kind = dividing ? Layers.DIVIDING : Layers.KEEPING;
    return begin(context, bound, Endpoints.whole(context.problem()), kind, limit, 0, false);
  }

  /** Starts a pass that keeps about {@code width} states a layer. */
  public static Sweep beam(SearchContext context, Bound bound, long limit, int width) {
    return begin(
        context, bound, Endpoints.whole(context.problem()), Layers.KEEPING, limit, width, false);
  }

  /**
   * Starts a pass that only measures the work of an exact one. It gives up halfway at the latest.
   */
  public static Sweep estimate(SearchContext context, Bound bound, long limit) {
    return begin(
        context, bound, Endpoints.whole(context.problem()), Layers.KEEPING, limit, 0, true);
  }

  /** Takes up a pass from a checkpoint. The bound need not be the one that it began with. */
  public static Sweep resume(SearchContext context, Bound bound, ResumePoint position) {
    return new Sweep(context, bound, Endpoints.whole(context.problem()), position, false);
  }

  private static Sweep begin(
      SearchContext context,
      Bound bound,
      Endpoints endpoints,
      String kind,
      long limit,
      int width,
      boolean estimating) {
    int first = endpoints.from().layer();
    context.store().clear();
    Sweep sweep =
        new Sweep(
            context,
            bound,
            endpoints,
            new ResumePoint(kind, limit, width, first, Long.MIN_VALUE, 0),
            estimating);
    context.store().appender().add(Layers.liveRegion(first), sweep.layers.seed(endpoints.from()));
    return sweep;
  }

  /** Runs the pass. If it is stopped, it saves a checkpoint on the way out. */
  public Outcome run(StopRule given) {
    stopRule = given;
    try {
      if (!loop.run(purpose == Purpose.ESTIMATE ? lastLayer / 2 : lastLayer, new OnLattice())) {
        return Outcome.EXHAUSTED;
      } else if (loop.layer() < lastLayer) {
        return Outcome.HALFWAY;
      }
    } catch (Abandoned e) {
      work.set(abandonedAt.get());
      return Outcome.ABANDONED;
    }
    end =
        layers
            .cheapestEnd(
                store.view(Layers.liveRegion(lastLayer)).cursor(), endpoints, start.limit())
            .orElse(end);
    return end.length > 0 ? Outcome.REACHED : Outcome.EXHAUSTED;
  }

  /** Returns the cost of the path, once the end has been reached. */
  public long cost() {
    return end[layers.g];
  }

  /** Returns the path, once the end has been reached. */
  public long[] path() {
    State last = layers.keys.state(end, 0, lastLayer, cost());
    status.enter("walking back");
    if (!layers.dividing) {
      return layers.walkBack(last, Layers.Archive.of(store));
    }
    LongArrayList path = new LongArrayList();
    Arrays.fill(expansions, null);
    divide(endpoints.from(), layers.ancestor(end), last, cost(), path);
    store.clear();
    return path.toArray();
  }

  /** Returns the work done, in rough nanoseconds of one core. */
  public long work() {
    return work.get();
  }

  /** Returns a projection of the work that is left. */
  public double workLeft() {
    return workLeftAfter(work.get());
  }

  private double workLeftAfter(long done) {
    // With many sequences, one layer can outweigh all those before it.
    return Math.max(workPerLayer, (done - workBeforeLayer) / 4.0)
        * estimator.layersLeft(loop.layer());
  }

  /** Returns where the pass stands. */
  public ResumePoint resumePoint() {
    return new ResumePoint(
        start.kind(), start.limit(), start.beamWidth(), loop.layer(), loop.fromKey(), work.get());
  }

  private LayerExpansion expansion() {
    int threadIndex = context.pool().threadIndex();
    LayerExpansion expansion = expansions[threadIndex];
    if (expansion == null) {
      Problem problem = context.problem();
      expansion =
          new LayerExpansion(
              problem,
              bound,
              layers,
              endpoints.end(problem),
              context.workspace() / 2,
              new ToStore());
      expansions[threadIndex] = expansion;
    }
    return expansion;
  }

  /** Appends the path from one state to another by way of a third, solving each half afresh. */
  private void divide(State from, State middle, State to, long optimum, LongArrayList path) {
    if (middle.layer() == to.layer()) {
      path.add(to.move());
      return;
    }
    for (Endpoints half : List.of(new Endpoints(from, middle), new Endpoints(middle, to))) {
      Sweep sweep =
          begin(context.withoutCheckpoints(), bound, half, Layers.DIVIDING, optimum, 0, false);
      if (sweep.run(StopRule.NEVER) != Outcome.REACHED) {
        throw new IllegalStateException("a half of the optimal path cannot be found again");
      }
      State last = layers.keys.state(sweep.end, 0, sweep.lastLayer, sweep.cost());
      Arrays.fill(sweep.expansions, null);
      divide(half.from(), layers.ancestor(sweep.end), last, optimum, path);
    }
  }

  private final class OnLattice implements LayerLoop.Work {
    @Override
    public Consumer<Cursor> begin(int layer, View states) {
      workBeforeLayer = work.getAndAdd(LAYER_WORK);
      int middle = (endpoints.from().layer() + lastLayer + 1) / 2;
      LayerExpansion.Task task =
          beam != null
              ? beam.narrow(layer, start.limit(), states)
              : new LayerExpansion.Task(layer, start.limit(), Long.MAX_VALUE, middle);
      return range -> expansion().expand(task, range);
    }

    @Override
    public long takeLeastF(int ahead) {
      long least = Long.MAX_VALUE;
      for (LayerExpansion expansion : expansions) {
        least = expansion == null ? least : Math.min(least, expansion.takeLeastF(ahead));
      }
      return least;
    }

    /** Every path within the limit crosses a live layer, so their least f bounds the optimum. */
    @Override
    public void end(long leastF, long records) {
      workPerLayer += SMOOTHING * (work.get() - workBeforeLayer - workPerLayer);
      if (purpose == Purpose.PROOF) {
        status.holding(records);
        if (endpoints.isWhole()) {
          context.findings().noneBelow(Math.min(leastF, start.limit() + 1));
        }
      }
      status.enter(
          new Status.Phase(
              (beam == null ? "sweep" : "beam") + ", layer %d of %d", loop.layer() + 1, lastLayer));
    }

    @Override
    public ResumePoint resumePoint() {
      return Sweep.this.resumePoint();
    }
  }

  private final class ToStore implements LayerExpansion.Output {
    private final Appender appender = store.appender();

    @Override
    public void add(Region region, RecordBuffer records) {
      appender.add(region, records);
    }

    @Override
    public void expanding(Batch states) {
      if (purpose == Purpose.PROOF) {
        LongConsumer counter = status.fCounter();
        long[] records = states.records();
        int width = layers.live.width();
        for (int at = layers.f, end = states.states() * width; at < end; at += width) {
          // The start has no f of its own.
          counter.accept(records[at] == -Expander.NO_LIMIT ? bound.atStart() : records[at]);
        }
      }
    }

    @Override
    public void worked(long more, long expanded, long generated) {
      if (purpose == Purpose.PROOF) {
        status.expanded.add(expanded);
        status.generated.add(generated);
      }
      long before = work.getAndAdd(more);
      for (long done = (before / ASKING_STEP + 1) * ASKING_STEP;
          done <= before + more;
          done += ASKING_STEP) {
        if (!stopRule.allows(done, workLeftAfter(done))) {
          abandonedAt.accumulateAndGet(done, Math::min);
          throw new Abandoned();
        }
      }
      context.pool().poll();
    }
  }

  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super("abandoned", null, false, false);
    }
  }
}
