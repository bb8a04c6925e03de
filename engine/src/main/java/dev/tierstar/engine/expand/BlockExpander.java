package dev.tierstar.engine.expand;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/**
 * Finds the moves of a problem of blocks, one block at a time, under a bound that has a term for
 * each pair. A partial move is cut off once its decided pairs alone pass the limit.
 */
final class BlockExpander implements Expander {
  private static final int BLOCK_WORK = 30;
  private static final int REPORT_EVERY = 1 << 16;

  private final Problem problem;
  private final Bound bound;

  /** By a pair's later block, its earlier one and their move: what that adds to the bound. */
  private final long[][][] rises;

  private final int[] extra = new int[8];
  private long work;

  BlockExpander(Problem problem, Bound bound) {
    this.problem = problem;
    this.bound = bound;
    this.rises = new long[problem.size()][problem.size()][4];
  }

  @Override
  public void expand(Batch batch, long limit, Sink sink) {
    for (int point = 0; point < batch.size(); point++) {
      new Descent(batch, point, limit, sink).decide(0, 0, lookUp(batch.points[point]));
    }
    report(sink, 0);
  }

  private long lookUp(int[] point) {
    long sum = 0;
    for (Bound.Weighted each : bound.terms()) {
      int[] pair = each.term().sequences();
      long weight = each.weight();
      sum += weight * each.term().lookup(point, extra);
      Arrays.setAll(rises[pair[1]][pair[0]], move -> weight * extra[move]);
    }
    work += (long) BLOCK_WORK * bound.terms().size();
    return sum;
  }

  private void report(Sink sink, long atLeast) {
    if (work >= atLeast) {
      long done = work;
      work = 0;
      sink.worked(done);
    }
  }

  /** The search for one point's moves. */
  private final class Descent {
    private final Batch batch;
    private final int point;
    private final long limit;
    private final Sink sink;

    Descent(Batch batch, int point, long limit, Sink sink) {
      this.batch = batch;
      this.point = point;
      this.limit = limit;
      this.sink = sink;
    }

    void decide(int block, long move, long rest) {
      if (batch.leastG[point] + rest > limit) {
        return;
      } else if (block == rises.length) {
        emit(move, rest);
        return;
      }
      long staying = rest;
      long advancing = rest;
      for (int earlier = 0; earlier < block; earlier++) {
        int bit = (int) (move >>> earlier & 1);
        staying += rises[block][earlier][bit];
        advancing += rises[block][earlier][bit | 2];
      }
      work += BLOCK_WORK + block;
      report(sink, REPORT_EVERY);
      if ((batch.finished[point] >>> block & 1) == 0) {
        decide(block + 1, move | 1L << block, advancing);
      }
      decide(block + 1, move, staying);
    }

    private void emit(long move, long rest) {
      int[] at = batch.points[point];
      int best = -1;
      long least = limit - rest + 1;
      for (int state = batch.firstState[point];
          move != 0 && state < batch.firstState[point + 1];
          state++) {
        long opened = batch.g[state] + problem.openingCost(at, batch.moves[state], move);
        work += (long) BLOCK_WORK * at.length;
        if (opened < least) {
          least = opened;
          best = state;
        }
      }
      if (best >= 0) {
        work += (long) BLOCK_WORK * at.length * at.length;
        sink.accept(point, best, move, least + problem.unopenedCost(at, move), least + rest);
      }
    }
  }
}
