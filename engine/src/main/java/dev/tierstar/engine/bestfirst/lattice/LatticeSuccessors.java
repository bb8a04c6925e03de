package dev.tierstar.engine.bestfirst.lattice;

import dev.tierstar.engine.bestfirst.graph.Successors;
import dev.tierstar.engine.expand.Batch;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.heuristics.Bound;

/** The successor generator of every alignment search, as a best-first search uses it. */
final class LatticeSuccessors implements Successors {
  private final StateKeys keys;
  private final Partition partition;
  private final Expander expander;
  private final Batch batch;
  private final int width;

  /** No successor will pass {@code end}. */
  LatticeSuccessors(LatticeNodes coding, Bound bound, int[] end, Partition partition) {
    this.keys = coding.keys;
    this.partition = partition;
    this.width = coding.nodes.layout.width();
    this.expander = Expander.of(coding.problem, bound);
    this.batch = new Batch(coding.problem, keys, width, end);
  }

  @Override
  public void addPoint(long[] node) {
    batch.addPoint(node, keys.layer(node[0]));
  }

  @Override
  public void addState(long[] node) {
    batch.addState(node);
  }

  @Override
  public int points() {
    return batch.size();
  }

  @Override
  public int states() {
    return batch.states();
  }

  @Override
  public long[] records() {
    return batch.records();
  }

  @Override
  public void expand(long limit, Expander.Sink sink) {
    expander.expand(batch, limit, sink);
  }

  @Override
  public int layersAhead(long move) {
    return Long.bitCount(move);
  }

  @Override
  public int part(int point, long move) {
    return partition.of(batch.point(point), move);
  }

  @Override
  public void write(int state, long move, long[] words, int at) {
    keys.successor(batch.records(), state * width, move, words, at);
  }

  @Override
  public void clear() {
    batch.clear();
  }
}
