package dev.tierstar.engine.sweep;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.engine.search.Context;
import dev.tierstar.engine.search.Leg;
import dev.tierstar.engine.search.Position;
import dev.tierstar.engine.search.Standing;
import dev.tierstar.engine.search.State;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.Appender;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.RecordBuffer;
import dev.tierstar.storage.Region;
import dev.tierstar.storage.View;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the layers of a leg, in order, keeping the states whose f is within a limit.
 *
 * <p>Every move goes to a later layer, so when a layer's turn comes all its states have their least
 * g, and each is expanded once. Only as many layers as there are sequences are live at a time.
 */
public final class Sweep {
  /** How a pass ended. */
  public enum Outcome {
    /** It reached the end of the leg; unless it was a beam, by the cheapest path. */
    REACHED,
    /** No path is within the limit; for a beam, none that it kept. */
    EXHAUSTED,
    /** It was a gauge, and got as far as one goes. */
    HALFWAY,
    /** Its patience ran out. */
    ABANDONED
  }

  private static final int LAYER_WORK = 6000;
  private static final int SMALLEST_RANGE = 700;
  private static final int LARGEST_RANGE = 1 << 15;

  /** The weight of the latest layer in the running average of work. */
  private static final double SMOOTHING = 0.1;

  /** What a pass is for. Only a proof counts its states, and raises the lower bound. */
  private enum Purpose {
    PROOF,
    BEAM,
    GAUGE
  }

  private final Context context;
  private final Purpose purpose;
  private final NodeStore store;
  private final Standing standing;
  private final Bound bound;
  private final Leg leg;
  private final Layers layers;
  private final Position start;
  private final @Nullable Beam beam;
  private final int lastLayer;
  private final Outlook outlook;
  private final @Nullable LayerExpansion[] expansions;
  private final AtomicLong work;
  private final long began = System.nanoTime();

  /** The least f in each live layer, at the layer's number modulo the length. */
  private final long[] leastF;

  private Patience patience = Patience.ENDLESS;

  // These change only between the crew's rounds, which orders them before its reads.
  private int layer;
  private long fromKey;
  private double workPerLayer;
  private long workBeforeLayer;
  private long[] end = new long[0];

  private Sweep(Context context, Bound bound, Leg leg, Position start, boolean gauging) {
    this.purpose = gauging ? Purpose.GAUGE : start.beamWidth() > 0 ? Purpose.BEAM : Purpose.PROOF;
    this.context = context;
    this.store = context.store();
    this.standing = context.standing();
    this.bound = bound;
    this.leg = leg;
    this.start = start;
    this.layers = new Layers(context.problem(), start.kind() == Position.Kind.DIVIDING_SWEEP);
    this.beam =
        start.beamWidth() == 0 ? null : new Beam(context.problem(), layers, start.beamWidth());
    this.lastLayer = leg.lastLayer(context.problem());
    this.outlook =
        beam == null && leg.isWhole()
            ? Outlook.along(standing.path(), context.problem(), bound, start.limit())
            : Outlook.level(lastLayer);
    this.expansions = new LayerExpansion[context.crew().threads()];
    this.work = new AtomicLong(start.work());
    this.layer = start.layer();
    this.fromKey = start.fromKey();
    this.leastF = new long[context.problem().size() + 1];
    Arrays.fill(leastF, standing.lowerBound());
    // The walk back needs finished layers only at the very end, and the oldest last.
    store.schedule(
        region ->
            region.kind() == Region.Kind.CLOSED
                ? Long.MAX_VALUE / 2 - region.index()
                : Math.abs(region.index()));
  }

  /** Starts an exact pass, which keeps either its finished layers or only middle ancestors. */
  public static Sweep exact(Context context, Bound bound, long limit, boolean dividing) {
    Position.Kind kind = dividing ? Position.Kind.DIVIDING_SWEEP : Position.Kind.SWEEP;
    return begin(context, bound, Leg.whole(context.problem()), kind, limit, 0, false);
  }

  /** Starts a pass that keeps about {@code width} states a layer. */
  public static Sweep beam(Context context, Bound bound, long limit, int width) {
    return begin(
        context, bound, Leg.whole(context.problem()), Position.Kind.SWEEP, limit, width, false);
  }

  /**
   * Starts a pass that only measures the work of an exact one. It gives up halfway at the latest.
   */
  public static Sweep gauge(Context context, Bound bound, long limit) {
    return begin(context, bound, Leg.whole(context.problem()), Position.Kind.SWEEP, limit, 0, true);
  }

  /** Takes up a pass from a checkpoint. The bound need not be the one that it began with. */
  public static Sweep resume(Context context, Bound bound, Position position) {
    return new Sweep(context, bound, Leg.whole(context.problem()), position, false);
  }

  private static Sweep begin(
      Context context,
      Bound bound,
      Leg leg,
      Position.Kind kind,
      long limit,
      int width,
      boolean gauging) {
    int first = leg.from().layer();
    context.store().clear();
    Sweep sweep =
        new Sweep(
            context,
            bound,
            leg,
            new Position(kind, limit, width, first, Long.MIN_VALUE, 0),
            gauging);
    context.store().appender().add(Layers.liveRegion(first), sweep.layers.seed(leg.from()));
    return sweep;
  }

  /** Runs the pass. If it is stopped, it saves a checkpoint on the way out. */
  public Outcome run(Patience given) {
    patience = given;
    try {
      for (; layer < lastLayer; layer++, fromKey = Long.MIN_VALUE) {
        if (purpose == Purpose.GAUGE && layer >= lastLayer / 2) {
          return Outcome.HALFWAY;
        }
        workBeforeLayer = work.getAndAdd(LAYER_WORK);
        expandLayer();
        store.drop(Layers.liveRegion(layer));
        workPerLayer += SMOOTHING * (work.get() - workBeforeLayer - workPerLayer);
        if (!noteFrontier()) {
          return Outcome.EXHAUSTED;
        }
      }
    } catch (Impatient e) {
      return Outcome.ABANDONED;
    } catch (Stopped e) {
      context.checkpoints().save(position());
      throw e;
    }
    end =
        layers
            .cheapestEnd(store.view(Layers.liveRegion(lastLayer)).cursor(), leg, start.limit())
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
    standing.enter("walking back");
    if (!layers.dividing) {
      return layers.walkBack(last, Layers.Archive.of(store));
    }
    LongArrayList path = new LongArrayList();
    Arrays.fill(expansions, null);
    divide(leg.from(), layers.ancestor(end), last, cost(), path);
    store.clear();
    return path.toArray();
  }

  /** Returns the work done, in rough nanoseconds of one core. */
  public long work() {
    return work.get();
  }

  /** Returns a projection of the work that is left. */
  public double workLeft() {
    // With many sequences, one layer can outweigh all those before it.
    return Math.max(workPerLayer, (work.get() - workBeforeLayer) / 4.0) * outlook.layersLeft(layer);
  }

  private void expandLayer() {
    View states =
        store.merged(Layers.liveRegion(layer), context.workspace() / 2, context.crew()::poll);
    LayerExpansion.Task task =
        beam != null
            ? beam.narrow(layer, start.limit(), states)
            : new LayerExpansion.Task(
                layer, start.limit(), Long.MAX_VALUE, (leg.from().layer() + lastLayer + 1) / 2);
    long records = states.records();
    long ranges =
        Math.min(records / SMALLEST_RANGE, (long) context.regions() * context.crew().threads());
    long[] cuts =
        ranges < 2 && records < LARGEST_RANGE
            ? new long[0]
            : states.cuts((int) Math.max(ranges, records / LARGEST_RANGE), layers.keys.pointMask());
    for (boolean done = records == 0; !done; ) {
      if (context.checkpoints().isDue()) {
        context.checkpoints().save(position());
      }
      done = expandRanges(task, states, Arrays.stream(cuts).filter(cut -> cut > fromKey).toArray());
    }
    if (purpose == Purpose.PROOF) {
      standing.holding(store.records());
    }
  }

  /** Expands ranges from {@link #fromKey} until a checkpoint falls due; says if that was all. */
  private boolean expandRanges(LayerExpansion.Task task, View states, long[] cuts) {
    long first = fromKey;
    boolean[] done = new boolean[cuts.length + 1];
    int unfinished = 0;
    try {
      context
          .crew()
          .forEach(
              done.length,
              range -> {
                if (range < context.crew().threads() || !context.checkpoints().isDue()) {
                  long through = range == cuts.length ? Long.MAX_VALUE : cuts[range] - 1;
                  expansion()
                      .expand(task, states.cursor(range == 0 ? first : cuts[range - 1], through));
                  done[range] = true;
                }
              });
    } finally {
      while (unfinished < done.length && done[unfinished]) {
        fromKey = unfinished < cuts.length ? cuts[unfinished] : fromKey;
        unfinished++;
      }
    }
    return unfinished == done.length;
  }

  /** Every path within the limit crosses a live layer, so their least f bounds the optimum. */
  private boolean noteFrontier() {
    leastF[layer % leastF.length] = Long.MAX_VALUE;
    long least = Long.MAX_VALUE;
    for (int ahead = 1; ahead < leastF.length; ahead++) {
      int slot = (layer + ahead) % leastF.length;
      for (LayerExpansion expansion : expansions) {
        leastF[slot] =
            expansion == null ? leastF[slot] : Math.min(leastF[slot], expansion.takeLeastF(ahead));
      }
      least = Math.min(least, leastF[slot]);
    }
    if (purpose == Purpose.PROOF && leg.isWhole()) {
      standing.raise(Math.min(least, start.limit() + 1));
    }
    double secondsPerWork = (System.nanoTime() - began) / 1e9 / (work.get() - start.work());
    standing.enter(
        new Standing.Phase(
            (beam == null ? "sweep" : "beam") + ", layer %d of %d",
            layer + 1,
            lastLayer,
            workLeft() * secondsPerWork));
    return least != Long.MAX_VALUE;
  }

  /** Returns where the pass stands. */
  public Position position() {
    return new Position(start.kind(), start.limit(), start.beamWidth(), layer, fromKey, work.get());
  }

  private LayerExpansion expansion() {
    int member = context.crew().member();
    LayerExpansion expansion = expansions[member];
    if (expansion == null) {
      Problem problem = context.problem();
      expansion =
          new LayerExpansion(
              problem, bound, layers, leg.end(problem), context.workspace() / 2, new ToStore());
      expansions[member] = expansion;
    }
    return expansion;
  }

  /** Appends the path from one state to another by way of a third, solving each half afresh. */
  private void divide(State from, State middle, State to, long optimum, LongArrayList path) {
    if (middle.layer() == to.layer()) {
      path.add(to.move());
      return;
    }
    for (Leg half : List.of(new Leg(from, middle), new Leg(middle, to))) {
      Sweep sweep =
          begin(
              context.withoutCheckpoints(),
              bound,
              half,
              Position.Kind.DIVIDING_SWEEP,
              optimum,
              0,
              false);
      if (sweep.run(Patience.ENDLESS) != Outcome.REACHED) {
        throw new IllegalStateException("a half of the optimal path cannot be found again");
      }
      State last = layers.keys.state(sweep.end, 0, sweep.lastLayer, sweep.cost());
      Arrays.fill(sweep.expansions, null);
      divide(half.from(), layers.ancestor(sweep.end), last, optimum, path);
    }
  }

  private final class ToStore implements LayerExpansion.Output {
    private final Appender appender = store.appender();

    @Override
    public void add(Region region, RecordBuffer records) {
      appender.add(region, records);
    }

    @Override
    public void worked(long more, long expanded, long generated) {
      if (purpose == Purpose.PROOF) {
        standing.expanded.add(expanded);
        standing.generated.add(generated);
      }
      context.crew().poll();
      if (!patience.lasts(work.addAndGet(more), workLeft())) {
        throw new Impatient();
      }
    }
  }

  private static final class Impatient extends RuntimeException {
    private static final long serialVersionUID = 1;

    Impatient() {
      super("impatient", null, false, false);
    }
  }
}
