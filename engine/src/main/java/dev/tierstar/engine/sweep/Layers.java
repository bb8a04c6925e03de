package dev.tierstar.engine.sweep;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.engine.search.Endpoints;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How a sweep keeps its layers in the store.
 *
 * <p>A live layer is a duplicate-detection buffer of (key, g, f). A sweep that divides adds the
 * layer, g and key of each state's ancestor in the middle. Finished layers go {@value #PER_REGION}
 * to a closed region, as (key, g less the least g of the point): the walk back only ever compares
 * the states of one point, and the differences are mostly zero.
 */
public final class Layers {
  // The kinds of a sweep's checkpoints.
  static final String KEEPING = "SWEEP";
  static final String DIVIDING = "DIVIDING_SWEEP";

  private static final int TAG_BITS = 5;
  static final int PER_REGION = 1 << TAG_BITS;

  public final StateKeys keys;
  public final Layout live;
  public final Layout finished;

  // Where the values are in a live record.
  public final int g;
  public final int f;
  final int ancestorLayer;
  final int ancestorG;
  final int ancestorKey;
  final boolean dividing;
  private final Problem problem;

  public Layers(Problem problem, boolean dividing) {
    this.problem = problem;
    this.dividing = dividing;
    this.keys = StateKeys.withinLayers(problem, TAG_BITS);
    this.live = new Layout(keys.words(), dividing ? 4 + keys.words() : 2);
    this.finished = new Layout(keys.words(), 1);
    this.g = keys.words();
    this.f = g + 1;
    this.ancestorLayer = g + 2;
    this.ancestorG = g + 3;
    this.ancestorKey = g + 4;
  }

  public static Region liveRegion(int layer) {
    return Region.holding(layer);
  }

  public static Region finishedRegion(int layer) {
    return Region.closed(layer / PER_REGION);
  }

  /** Returns the layer of a record of the given region. */
  public int layerOf(Region region, long firstWord) {
    return (int)
        (region.kind() == Region.Kind.CLOSED
            ? region.index() * PER_REGION + keys.layer(firstWord)
            : region.index());
  }

  /** Returns a buffer with one live record, for a state that is its own ancestor. */
  public RecordBuffer seed(State state) {
    RecordBuffer buffer = new RecordBuffer(live);
    buffer.append();
    long[] record = buffer.words();
    keys.encode(state.point(), state.move(), record, 0);
    record[g] = state.g();
    record[f] = -Expander.NO_LIMIT;
    if (dividing) {
      becomeAncestor(record, 0, state.layer());
    }
    return buffer;
  }

  /** Returns the cheapest state of a last layer that reaches the end within a limit. */
  public Optional<long[]> cheapestEnd(Cursor lastLayer, Endpoints endpoints, long limit) {
    long[] best = null;
    while (lastLayer.next()) {
      long[] record = lastLayer.record();
      if (endpoints.endsWith(keys.move(record, 0), record[g], limit, problem)
          && (best == null || record[g] < best[g])) {
        best = record.clone();
      }
    }
    return Optional.ofNullable(best);
  }

  /** Finds finished records. */
  public interface Archive {
    /** Returns a cursor that is complete over a range of first key words in one layer's region. */
    Cursor read(int layer, long from, long through);

    static Archive of(NodeStore store) {
      return (layer, from, through) ->
          store.view(List.of(finishedRegion(layer)), from, through).cursor(from, through);
    }
  }

  /**
   * Returns the path from the start to a state. Each step takes the state of the parent point that
   * leads on most cheaply, and of equals the one with the least move.
   */
  public long[] walkBack(State last, Archive archive) {
    LongArrayList reversed = new LongArrayList();
    int[] point = last.point().clone();
    long[] key = new long[keys.words()];
    int layer = last.layer();
    for (long move = last.move(); layer > 0; ) {
      reversed.add(move);
      Problem.advance(point, move, -1);
      layer -= Long.bitCount(move);
      keys.encode(point, 0, key, 0);
      key[0] |= keys.tag(layer);
      Cursor states = archive.read(layer, key[0], key[0] | ~keys.pointMask());
      move = cheapestBefore(move, point, key, states);
    }
    long[] path = new long[reversed.size()];
    Arrays.setAll(path, column -> reversed.get(path.length - 1 - column));
    return path;
  }

  void becomeAncestor(long[] records, int at, int layer) {
    records[at + ancestorLayer] = layer;
    records[at + ancestorG] = records[at + g];
    System.arraycopy(records, at, records, at + ancestorKey, keys.words());
  }

  State ancestor(long[] record) {
    return keys.state(record, ancestorKey, (int) record[ancestorLayer], record[ancestorG]);
  }

  private long cheapestBefore(long move, int[] point, long[] pointKey, Cursor states) {
    long best = 0;
    long least = Long.MAX_VALUE;
    while (states.next()) {
      long[] record = states.record();
      long before = keys.move(record, 0);
      long cost = record[g] + problem.openingCost(point, before, move);
      if (keys.samePoint(record, 0, pointKey, 0) && cost < least) {
        least = cost;
        best = before;
      }
    }
    if (best == 0) {
      throw StoreException.damaged("a finished layer lacks a state of the path");
    }
    return best;
  }
}
