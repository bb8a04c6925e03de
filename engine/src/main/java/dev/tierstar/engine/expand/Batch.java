package dev.tierstar.engine.expand;

import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/**
 * Points to expand together, each with one or more of its states. A state keeps its whole record,
 * whose first value is g.
 */
public final class Batch {
  /** The most points in a batch. */
  public static final int CAPACITY = 256;

  final int[][] points;

  /** By point: the sequences in which a gap is an end gap, and those that cannot advance. */
  final long[] ends = new long[CAPACITY];

  final long[] finished = new long[CAPACITY];

  /** By point: its first state. The entry after the last point is the number of states. */
  final int[] firstState = new int[CAPACITY + 1];

  /** By point: the least g of its states. */
  final long[] leastG = new long[CAPACITY];

  // By state.
  long[] moves = new long[CAPACITY];
  long[] g = new long[CAPACITY];
  private long[] records;

  private final Problem problem;
  private final Dominance dominance;
  private final StateKeys keys;

  private final int[] end;
  private final int width;
  private int size;
  private int states;

  /** No successor will pass {@code end}. */
  public Batch(Problem problem, StateKeys keys, int recordWidth, int[] end) {
    this.problem = problem;
    this.dominance = new Dominance(problem);
    this.keys = keys;
    this.width = recordWidth;

    this.end = end;
    this.points = new int[CAPACITY][problem.size()];
    this.records = new long[CAPACITY * width];
  }

  /** Whether a record is another state of the point last added. */
  public boolean continuesPoint(long[] record) {
    return size > 0 && keys.samePoint(record, 0, records, (states - 1) * width);
  }

  /** Starts a point with one of its states. */
  public void addPoint(long[] record, int layer) {
    int[] point = points[size];
    keys.decode(record, 0, layer, point);
    long atEnd = 0;
    long done = 0;
    for (int i = 0; i < point.length; i++) {
      atEnd |= problem.isEnd(i, point[i]) ? 1L << i : 0;
      done |= point[i] == end[i] ? 1L << i : 0;
    }
    ends[size] = atEnd;
    finished[size] = done;
    leastG[size++] = Long.MAX_VALUE;
    addState(record);
  }

  /** Adds a state to the point last added. */
  public void addState(long[] record) {
    if (states == moves.length) {
      moves = Arrays.copyOf(moves, 2 * states);
      g = Arrays.copyOf(g, 2 * states);
      records = Arrays.copyOf(records, 2 * states * width);
    }
    moves[states] = keys.move(record, 0);
    g[states] = record[keys.words()];
    leastG[size - 1] = Math.min(leastG[size - 1], g[states]);
    System.arraycopy(record, 0, records, states * width, width);
    firstState[size] = ++states;
  }

  /** Drops each state that its point's cheapest {@linkplain Dominance dominates}. */
  public void dropDominated() {
    int kept = 0;
    for (int point = 0, from = 0; point < size; point++) {
      int to = firstState[point + 1];
      int best = from;
      while (g[best] != leastG[point]) {
        best++;
      }
      long bestMove = moves[best];
      for (int state = from; state < to; state++) {
        if (state == best || !dominance.drops(moves[state], g[state] - leastG[point], bestMove)) {
          keep(state, kept++);
        }
      }
      firstState[point + 1] = kept;
      from = to;
    }
    states = kept;
  }

  public void clear() {
    size = 0;
    states = 0;
  }

  public boolean isFull() {
    return size == CAPACITY;
  }

  /** Returns the number of points. */
  public int size() {
    return size;
  }

  public int states() {
    return states;
  }

  public int[] point(int point) {
    return points[point];
  }

  public int firstState(int point) {
    return firstState[point];
  }

  public long leastG(int point) {
    return leastG[point];
  }

  /** Returns the states' records, end to end. */
  public long[] records() {
    return records;
  }

  private void keep(int state, int place) {
    if (place != state) {
      moves[place] = moves[state];
      g[place] = g[state];
      System.arraycopy(records, state * width, records, place * width, width);
    }
  }
}
