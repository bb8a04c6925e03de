package dev.tierstar.engine.expand;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Term;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/**
 * Prices every move of every point, for up to six sequences.
 *
 * <p>Seen as a function of the move's bits, a term is a polynomial of degree three at most. So each
 * table is looked up once a point and turned into coefficients, and one pass of subset sums then
 * evaluates the whole bound for all moves. A long carries the bound in its high half and the
 * column's substitution costs in its low half, so that the one pass gives both. Fifteen pairings
 * fit the low half; coefficients may wrap around, since only their sums are read.
 */
final class DenseExpander implements Expander {
  static final int MAX_SEQUENCES = 6;

  private static final long HALF = 1L << 31;
  private static final int MOVE_MASK = (1 << MAX_SEQUENCES) - 1;
  private static final int OPENED_SHIFT = 2 * MAX_SEQUENCES;

  /**
   * The cap on how far a state counts as behind its point's cheapest. A move opens nine gaps at the
   * most, so a capped state is never the cheapest way in, and no capped value reaches a g. The cap
   * and nine openings fit the 19 bits above {@link #OPENED_SHIFT}.
   */
  private static final int FAR_BEHIND = 10 * CostModel.MAX_COST;

  private static final int POINT_WORK = 60;
  private static final int TERM_WORK = 12;
  private static final int MOVE_WORK = 2;

  private final Problem problem;
  private final Bound bound;
  private final int count;

  /** Away from the sequences' ends: each move's gap cost, and its openings after each other. */
  private final int[] gapCosts;

  private final int[][] openings;
  private final int[] atEnds = new int[1 << MAX_SEQUENCES];
  private final int[] passing = new int[1 << MAX_SEQUENCES];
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
    this.openings = new int[1 << count][];
    Arrays.setAll(gapCosts, move -> problem.gapCost(move, 0));
    Arrays.setAll(openings, before -> tabulate(before, 0, new int[1 << count]));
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
      // The extras of 20 triples add up to between 0 and HALF / 2, so clamping changes no verdict.
      thresholds[point] = (Math.max(-1, Math.min(slack, HALF / 2)) << 32) + HALF;
    }
    SubsetSums.markBelow(byMove, thresholds, candidates, size);
    for (int point = 0; point < size; point++) {
      emit(batch, point, limit, sink);
    }
    sink.worked(
        (long) size * (POINT_WORK + TERM_WORK * bound.terms().size() + (MOVE_WORK << count)));
  }

  private void addSubstitutions(Batch batch) {
    for (int second = 1; second < count; second++) {
      for (int first = 0; first < second; first++) {

        long[] both = byMove[1 << first | 1 << second];
        for (int i = 0; i < batch.size(); i++) {
          int[] point = batch.points[i];
          both[i] = problem.pairing(first, point[first], second, point[second]);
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
    long leastG = batch.leastG[point];
    int survivors = sift(batch, point, (limit - leastG) * bound.scale() - bases[point]);
    long ends = batch.ends[point];
    for (int i = 0; i < survivors; i++) {
      int move = passing[i] & MOVE_MASK;
      if ((move & batch.finished[point]) == 0) {
        long priced = byMove[move][point];
        long opened = leastG + (passing[i] >> OPENED_SHIFT);
        int column = (int) priced + (ends == 0 ? gapCosts[move] : problem.gapCost(move, ends));
        int state = batch.firstState[point] + ((passing[i] >> MAX_SEQUENCES) & MOVE_MASK);
        sink.accept(
            point,
            state,
            move,
            opened + column,
            opened + bound.unscale(bases[point] + ((priced + HALF) >> 32)));
      }
    }
  }

  /**
   * Finds the cheapest way into each candidate, and lists those within the slack as (cost of
   * getting in, state, move). Whether one passes cannot be predicted, so nothing branches on it.
   */
  private int sift(Batch batch, int point, long slack) {
    int from = batch.firstState[point];
    int[] ways = passing;
    int candidateCount = 0;
    int[] table = openingsAfter(batch, point, from);
    int entry = entry(batch, point, from);
    for (long rest = candidates[point] & ~1L; rest != 0; rest &= rest - 1) {
      ways[candidateCount++] = entry + table[Long.numberOfTrailingZeros(rest)];
    }
    for (int state = from + 1; state < batch.firstState[point + 1]; state++) {
      table = openingsAfter(batch, point, state);
      entry = entry(batch, point, state);
      for (int i = 0; i < candidateCount; i++) {
        ways[i] = Math.min(ways[i], entry + table[ways[i] & MOVE_MASK]);
      }
    }
    int survivors = 0;
    long scale = bound.scale();
    for (int i = 0; i < candidateCount; i++) {
      int way = ways[i];
      long over =
          (way >> OPENED_SHIFT) * scale + ((byMove[way & MOVE_MASK][point] + HALF) >> 32) - slack;
      ways[survivors] = way;
      survivors += (int) ((over - 1) >>> 63);
    }
    return survivors;
  }

  private static int entry(Batch batch, int point, int state) {
    int behind = (int) Math.min(batch.g[state] - batch.leastG[point], FAR_BEHIND);
    return (behind << OPENED_SHIFT) | ((state - batch.firstState[point]) << MAX_SEQUENCES);
  }

  private int[] openingsAfter(Batch batch, int point, int state) {
    int before = (int) batch.moves[state];
    return batch.ends[point] == 0 ? openings[before] : tabulate(before, batch.ends[point], atEnds);
  }

  /** Fills in each move's opening cost, in its place above the move itself. */
  private int[] tabulate(int before, long ends, int[] table) {
    for (int move = 0; move < 1 << count; move++) {
      table[move] = (problem.openingCost(before, move, ends) << OPENED_SHIFT) | move;
    }
    return table;
  }
}
