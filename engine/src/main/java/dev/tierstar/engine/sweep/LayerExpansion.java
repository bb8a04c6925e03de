package dev.tierstar.engine.sweep;

import dev.tierstar.engine.expand.Batch;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Expands a key range of one layer: the whole of the sweep's inner work. One serves one thread.
 *
 * <p>Expanding a range twice does no harm, since the same records come out and duplicates fall out
 * when they are read. That is what lets a checkpoint, or a retry, cut in anywhere.
 */
public final class LayerExpansion implements Expander.Sink {
  private static final int STATE_WORK = 45;

  /** Where the records go, and the news of progress. */
  public interface Output {
    /** Takes the records of a buffer, and empties it. */
    void add(Region region, RecordBuffer records);

    /** As {@link Expander.Sink#worked}, with the states behind the work. */
    void worked(long work, long expanded, long generated);

    /** Sees the states that are about to be expanded. */
    default void expanding(Batch states) {}
  }

  /**
   * What to do in one layer.
   *
   * @param limit successors with a greater f are dropped
   * @param worstRank states with a greater {@link Beam#rank} are not expanded
   * @param middle for a sweep that divides, the first layer whose states keep their ancestors
   */
  public record Task(int layer, long limit, long worstRank, int middle) {
    public static Task exact(int layer, long limit) {
      return new Task(layer, limit, Long.MAX_VALUE, 0);
    }
  }

  private final Layers layers;
  private final StateKeys keys;
  private final Expander expander;
  private final Batch batch;
  private final Output output;
  private final int width;
  private final int maxBuffered;

  /** By the number of layers ahead: the successors, and the least f among all those sent. */
  private final RecordBuffer[] successors;

  private final long[] leastF;
  private final RecordBuffer finished;
  private final BitSet parents = new BitSet();
  private Task task = Task.exact(0, 0);
  private int buffered;
  private long expanded;
  private long generated;

  /** No successor will pass {@code end}; buffers keep within about {@code workspace} bytes. */
  public LayerExpansion(
      Problem problem, Bound bound, Layers layers, int[] end, long workspace, Output output) {
    this.layers = layers;
    this.keys = layers.keys;
    this.width = layers.live.width();
    this.expander = Expander.of(problem, bound);
    this.batch = new Batch(problem, keys, width, end);
    this.output = output;
    this.maxBuffered =
        (int) Math.max(8, Math.min(1 << 16, workspace / (4L * Long.BYTES * (width + 1))));
    this.successors = new RecordBuffer[problem.size() + 1];
    Arrays.setAll(successors, ahead -> new RecordBuffer(layers.live));
    this.leastF = new long[successors.length];
    Arrays.fill(leastF, Long.MAX_VALUE);
    this.finished = new RecordBuffer(layers.finished);
  }

  /** Expands the states that a cursor gives, which must be all those of each of their points. */
  public void expand(Task next, Cursor states) {
    task = next;
    long[] record = states.record();
    long pointMask = keys.pointMask();
    while (states.next()) {
      if (record[layers.f] > next.limit
          || Beam.rank(record[layers.f], record[0] & pointMask) > next.worstRank) {
        continue;
      }
      if (batch.continuesPoint(record)) {
        batch.addState(record);
      } else {
        if (batch.isFull()) {
          expandBatch();
        }
        batch.addPoint(record, next.layer);
      }
    }
    expandBatch();
    flush();
  }

  /** Returns the least f sent so many layers ahead since this was last asked. */
  long takeLeastF(int ahead) {
    long least = leastF[ahead];
    leastF[ahead] = Long.MAX_VALUE;
    return least;
  }

  @Override
  public void accept(int point, int state, long move, long g, long f) {
    int ahead = Long.bitCount(move);
    RecordBuffer buffer = successors[ahead];
    int at = buffer.append();
    long[] words = buffer.words();
    keys.successor(batch.records(), state * width, move, words, at);
    words[at + layers.g] = g;
    words[at + layers.f] = f;
    leastF[ahead] = Math.min(leastF[ahead], f);
    parents.set(state);
    generated++;
    if (layers.dividing) {
      inheritAncestor(state, words, at, task.layer + ahead);
    }
    if (++buffered >= maxBuffered) {
      keepParents();
      flush();
    }
  }

  @Override
  public void worked(long work) {
    long states = expanded;
    long successorCount = generated;
    expanded = 0;
    generated = 0;
    output.worked(work + STATE_WORK * successorCount, states, successorCount);
  }

  /** The ancestor is the path's last state before the middle, or its first after the start. */
  private void inheritAncestor(int state, long[] words, int at, int layer) {
    long[] parent = batch.records();
    boolean parentIsStart = parent[state * width + layers.f] == -Expander.NO_LIMIT;
    if (layer < task.middle || parentIsStart) {
      layers.becomeAncestor(words, at, layer);
    } else {
      System.arraycopy(
          parent,
          state * width + layers.ancestorLayer,
          words,
          at + layers.ancestorLayer,
          width - layers.ancestorLayer);
    }
  }

  private void expandBatch() {
    if (batch.size() == 0) {
      return;
    }
    batch.dropDominated();
    expanded += batch.states();
    output.expanding(batch);
    expander.expand(batch, task.limit, this);
    keepParents();
    batch.clear();
  }

  /**
   * Keeps the states that have led to a successor; the walk back will never ask for the others.
   * They go out with their successors, so every state in a checkpoint has its way back.
   */
  private void keepParents() {
    if (layers.dividing) {
      parents.clear();
    }
    long[] records = batch.records();
    long tag = keys.tag(task.layer);
    int point = 0;
    for (int state = parents.nextSetBit(0); state >= 0; state = parents.nextSetBit(state + 1)) {
      while (batch.firstState(point + 1) <= state) {
        point++;
      }
      finished.append(records, state * width);
      long[] words = finished.words();
      int at = (finished.size() - 1) * layers.finished.width();
      words[at] |= tag;
      words[at + layers.g] -= batch.leastG(point);
    }
    parents.clear();
  }

  private void flush() {
    for (int ahead = 1; ahead < successors.length; ahead++) {
      output.add(Layers.liveRegion(task.layer + ahead), successors[ahead]);
    }
    output.add(Layers.finishedRegion(task.layer), finished);
    buffered = 0;
  }
}
