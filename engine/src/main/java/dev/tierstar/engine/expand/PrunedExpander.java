package dev.tierstar.engine.expand;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Term;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds moves one sequence at a time, for when there are too many to list.
 *
 * <p>A partial move is worth the sum, over the terms, of each one's least value that agrees with
 * the bits decided so far; it is cut off when that passes the limit. Each term takes its part of
 * the state's opening costs along, or the bound would be blind to them until the last bit. So the
 * states of a point are searched one by one, and a move is kept only by the one that suits it best.
 */
final class PrunedExpander implements Expander {
  /** A term's values as a binary tree in heap order, with a level for each of its sequences. */
  private static final int TREE = 16;

  private static final int TERM_WORK = 25;
  private static final int REPORT_EVERY = 1 << 16;

  private final Problem problem;
  private final Bound bound;
  private final Term[] terms;
  private final int[] weights;

  /**
   * By term: the looked-up extras; and what each choice adds to the least value before it. That is
   * at most {@link Term#FAR} and two openings, times a weight below 64, so it fits an int.
   */
  private final int[] extras;

  private final int[] rises;

  /** By sequence, for each term that holds it: its level's start, and the earlier two sequences. */
  private final int[][] choices;

  private final int[] extra = new int[8];
  private final int[] values = new int[TREE];
  private final int[] opens;
  private long work;

  PrunedExpander(Problem problem, Bound bound) {
    this.problem = problem;
    this.bound = bound;
    this.terms = bound.terms().stream().map(Bound.Weighted::term).toArray(Term[]::new);
    this.weights = bound.terms().stream().mapToInt(Bound.Weighted::weight).toArray();
    this.extras = new int[8 * terms.length];
    this.rises = new int[TREE * terms.length];
    this.opens = new int[problem.size()];
    List<IntArrayList> lists = Stream.generate(IntArrayList::new).limit(problem.size()).toList();
    for (int term = 0; term < terms.length; term++) {
      int[] members = terms[term].sequences();
      for (int level = 0; level < members.length; level++) {
        // A sequence's own bit is still clear while it is decided, so it can stand in for "none".
        int self = members[level];
        lists
            .get(self)
            .add(
                TREE * term + (2 << level),
                level > 0 ? members[level - 1] : self,
                level > 1 ? members[0] : self);
      }
    }
    this.choices = lists.stream().map(IntArrayList::toArray).toArray(int[][]::new);
  }

  @Override
  public void expand(Batch batch, long limit, Sink sink) {
    for (int point = 0; point < batch.size(); point++) {
      long base = lookUp(batch.points[point]);
      for (int state = batch.firstState[point];
          base != Bound.EXCLUDED && state < batch.firstState[point + 1];
          state++) {
        long least = base + plant(batch.moves[state]);
        long slack = (limit - batch.g[state]) * bound.scale() - least;
        if (slack >= 0) {
          new Descent(batch, point, state, least, slack, sink).decide(0, 0, 0);
        }
      }
      report(sink, REPORT_EVERY);
    }
    report(sink, 0);
  }

  private void report(Sink sink, long atLeast) {
    if (work >= atLeast) {
      long done = work;
      work = 0;
      sink.worked(done);
    }
  }

  private long lookUp(int[] point) {
    work += (long) TERM_WORK * terms.length;
    long sum = 0;
    for (int term = 0; term < terms.length; term++) {
      int base = terms[term].lookup(point, extra);
      if (base == Term.EXCLUDED) {
        return Bound.EXCLUDED;
      }
      sum += (long) weights[term] * base;
      System.arraycopy(extra, 0, extras, 8 * term, 8);
    }
    for (int i = 0; i < opens.length; i++) {
      opens[i] = bound.unit() * problem.open(i, point[i]);
    }
    return sum;
  }

  /** Builds every term's tree for one incoming move, and returns the sum of their least values. */
  private long plant(long before) {
    work += (long) TERM_WORK * terms.length;
    long least = 0;
    int[] v = values;
    for (int term = 0; term < terms.length; term++) {
      int[] members = terms[term].sequences();
      int leaves = 1 << members.length;
      int at = 8 * term;
      int xy = opening(before, members[0], members[1]);
      int yx = opening(before, members[1], members[0]);
      if (leaves == 4) {
        v[4] = extras[at];
        v[5] = extras[at + 2] + yx;
        v[6] = extras[at + 1] + xy;
        v[7] = extras[at + 3];
      } else {
        int xz = opening(before, members[0], members[2]);
        int zx = opening(before, members[2], members[0]);
        int yz = opening(before, members[1], members[2]);
        int zy = opening(before, members[2], members[1]);
        v[8] = extras[at];
        v[9] = extras[at + 4] + zx + zy;
        v[10] = extras[at + 2] + yx + yz;
        v[11] = extras[at + 6] + yx + zx;
        v[12] = extras[at + 1] + xy + xz;
        v[13] = extras[at + 5] + xy + zy;
        v[14] = extras[at + 3] + xz + yz;
        v[15] = extras[at + 7];
      }
      for (int node = leaves - 1; node > 0; node--) {
        v[node] = Math.min(v[2 * node], v[2 * node + 1]);
        rises[TREE * term + 2 * node] = weights[term] * (v[2 * node] - v[node]);
        rises[TREE * term + 2 * node + 1] = weights[term] * (v[2 * node + 1] - v[node]);
      }
      least += (long) weights[term] * v[1];
    }
    return least;
  }

  /** What it costs to put a residue of one sequence against a gap in another, after a move. */
  private int opening(long before, int residue, int gapped) {
    return (before >>> residue & ~before >>> gapped & 1) == 0 ? opens[gapped] : 0;
  }

  /** The search for one state's moves. */
  private final class Descent {
    private final Batch batch;
    private final int point;
    private final int state;
    private final long least;
    private final long slack;
    private final Sink sink;

    Descent(Batch batch, int point, int state, long least, long slack, Sink sink) {
      this.batch = batch;
      this.point = point;
      this.state = state;
      this.least = least;
      this.slack = slack;
      this.sink = sink;
    }

    void decide(int sequence, long move, long rise) {
      if (sequence == choices.length) {
        emit(move, rise);
        return;
      }
      int[] list = choices[sequence];
      long staying = rise;
      long advancing = rise;
      for (int i = 0; i < list.length; i += 3) {
        int node =
            list[i] + 2 * (int) (move >>> list[i + 1] & 1) + 4 * (int) (move >>> list[i + 2] & 1);
        staying += rises[node];
        advancing += rises[node + 1];
      }
      work += list.length;
      report(sink, REPORT_EVERY);
      if (advancing <= slack && (batch.finished[point] >>> sequence & 1) == 0) {
        decide(sequence + 1, move | 1L << sequence, advancing);
      }
      if (staying <= slack) {
        decide(sequence + 1, move, staying);
      }
    }

    private void emit(long move, long rise) {
      if (move == 0) {
        return;
      }
      long ends = batch.ends[point];
      long opened = batch.g[state] + problem.openingCost(batch.moves[state], move, ends);
      for (int other = batch.firstState[point]; other < batch.firstState[point + 1]; other++) {
        long rival = batch.g[other] + problem.openingCost(batch.moves[other], move, ends);
        if (rival < opened || (rival == opened && other < state)) {
          return;
        }
      }
      work += (long) choices.length * choices.length;
      int column =
          problem.gapCost(move, ends) + problem.substitutionCost(batch.points[point], move);
      sink.accept(
          point, state, move, opened + column, batch.g[state] + bound.unscale(least + rise));
    }
  }
}
