package dev.tierstar.engine.search;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Term;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/**
 * Prices every move of every point, for up to six sequences.
 *
 * <p>Seen as a function of the move's bits, a term is a polynomial of degree three at most. So each
 * table is looked up once a point and turned into coefficients, and one pass of subset sums then
 * evaluates the whole bound for all moves. A long carries the bound in its high half and the
 * column's substitution costs in its low half, so that the one pass gives both.
 */
final class DenseExpander implements Expander {
  static final int MAX_SEQUENCES = 6;

  private static final long HALF = 1L << 31;
  private static final int POINT_WORK = 60;
  private static final int TERM_WORK = 12;
  private static final int MOVE_WORK = 2;

  private final Problem problem;
  private final Bound bound;
  private final int count;

  /** Away from the sequences' ends: each move's gap cost, and its openings after each other. */
  private final int[] gapCosts;

  private final int[] openings;
  private final long[][] byMove;

  // By point.
  private final long[] bases = new long[Batch.CAPACITY];
  private final long[] thresholds = new long[Batch.CAPACITY];
  private final long[] candidates = new long[Batch.CAPACITY];
  private final int[] extra = new int[8];

  DenseExpander(Problem problem, Bound bound) {
    this.problem = problem;
    this.bound = bound;
    this.count = problem.size();
    this.byMove = new long[1 << count][Batch.CAPACITY];
    this.gapCosts = new int[1 << count];
    this.openings = new int[1 << 2 * count];
    for (int move = 0; move < 1 << count; move++) {
      gapCosts[move] = problem.gapCost(move, 0);
      for (int before = 0; before < 1 << count; before++) {
        openings[move << count | before] = problem.openingCost(before, move, 0);
      }
    }
  }

  @Override
  public void expand(Batch batch, long limit, Sink sink) {
    int size = batch.size();
    Arrays.fill(bases, 0, size, 0);
    for (long[] coefficients : byMove) {
      Arrays.fill(coefficients, 0, size, 0);
    }
    addSubstitutions(batch);
    for (Bound.Weighted each : bound.terms()) {
      if (each.term().sequences().length == 3) {
        addTriple(batch, each.term());
      } else {
        addPair(batch, each.term(), each.weight());
      }
    }
    SubsetSums.accumulate(byMove, size);
    for (int point = 0; point < size; point++) {
      long slack = (limit - batch.leastG[point]) * bound.scale() - bases[point];
      thresholds[point] = (Math.max(-1, Math.min(slack, HALF / 2)) << 32) + HALF;
    }
    SubsetSums.markBelow(byMove, thresholds, candidates, size);
    for (int point = 0; point < size; point++) {
      emit(batch, point, limit, sink);
    }
    sink.worked((long) size * (POINT_WORK + TERM_WORK * bound.terms().size() + (MOVE_WORK << count)));
  }

  private void addSubstitutions(Batch batch) {
    for (int second = 1; second < count; second++) {
      for (int first = 0; first < second; first++) {
        byte[] firstCodes = problem.codes(first);
        byte[] secondCodes = problem.codes(second);
        long[] both = byMove[1 << first | 1 << second];
        for (int i = 0; i < batch.size(); i++) {
          int[] point = batch.points[i];
          both[i] = problem.substitutions(firstCodes[point[first]])[secondCodes[point[second]]];
        }
      }
    }
  }

  private void addPair(Batch batch, Term term, long weight) {
    int x = 1 << term.sequences()[0];
    int y = 1 << term.sequences()[1];
    long[] none = byMove[0];
    long[] ofX = byMove[x];
    long[] ofY = byMove[y];
    long[] ofXy = byMove[x | y];
    int[] e = extra;
    long high = weight << 32;
    for (int i = 0; i < batch.size(); i++) {
      int base = term.lookup(batch.points[i], e);
      bases[i] = base == Term.EXCLUDED ? Bound.EXCLUDED : bases[i] + weight * base;
      none[i] += high * e[0];
      ofX[i] += high * (e[1] - e[0]);
      ofY[i] += high * (e[2] - e[0]);
      ofXy[i] += high * (e[3] - e[2] - e[1] + e[0]);
    }
  }

  private void addTriple(Batch batch, Term term) {
    int x = 1 << term.sequences()[0];
    int y = 1 << term.sequences()[1];
    int z = 1 << term.sequences()[2];
    long[][] sums = byMove;
    int[] e = extra;
    for (int i = 0; i < batch.size(); i++) {
      int base = term.lookup(batch.points[i], e);
      bases[i] = base == Term.EXCLUDED ? Bound.EXCLUDED : bases[i] + base;
      int ofX = e[1] - e[0];
      int ofXy = e[3] - e[2] - ofX;
      int ofXGivenZ = e[5] - e[4];
      sums[0][i] += (long) e[0] << 32;
      sums[x][i] += (long) ofX << 32;
      sums[y][i] += (long) (e[2] - e[0]) << 32;
      sums[z][i] += (long) (e[4] - e[0]) << 32;
      sums[x | y][i] += (long) ofXy << 32;
      sums[x | z][i] += (long) (ofXGivenZ - ofX) << 32;
      sums[y | z][i] += (long) (e[6] - e[4] - e[2] + e[0]) << 32;
      sums[x | y | z][i] += (long) (e[7] - e[6] - ofXGivenZ - ofXy) << 32;
    }
  }

  /** The candidates would pass if they opened no gap; this adds the openings and looks again. */
  private void emit(Batch batch, int point, long limit, Sink sink) {
    int from = batch.firstState[point];
    int to = batch.firstState[point + 1];
    long ends = batch.ends[point];
    long leastG = batch.leastG[point];
    long slack = (limit - leastG) * bound.scale() - bases[point];
    for (long rest = candidates[point] & ~1L; rest != 0; rest &= rest - 1) {
      int move = Long.numberOfTrailingZeros(rest);
      long cheapest = Long.MAX_VALUE;
      for (int state = from; state < to; state++) {
        int before = (int) batch.moves[state];
        int opening = ends == 0 ? openings[move << count | before] : problem.openingCost(before, move, ends);
        cheapest = Math.min(cheapest, (batch.g[state] - leastG + opening) << 8 | (state - from));
      }
      long priced = byMove[move][point];
      long estimate = (priced + HALF) >> 32;
      if ((cheapest >> 8) * bound.scale() + estimate <= slack && (move & batch.finished[point]) == 0) {
        long opened = leastG + (cheapest >> 8);
        long column = (int) priced + (ends == 0 ? gapCosts[move] : problem.gapCost(move, ends));
        sink.accept(point, from + (int) (cheapest & 0xff), move, opened + column, opened + bound.unscale(bases[point] + estimate));
      }
    }
  }
}
