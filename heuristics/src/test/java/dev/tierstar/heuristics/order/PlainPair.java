package dev.tierstar.heuristics.order;

import dev.tierstar.heuristics.pair.EventCosts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The plain twin of the scans: one pair's paths, a step at a time, under random charges. */
final class PlainPair {
  private static final long NONE = Long.MAX_VALUE / 4;

  final EventCosts pair;
  final SlotCosts slots;

  private final long unit;

  /** By residue and slot: the sum of the charges that it pays. */
  private final long[][] charged;

  private final Map<List<Integer>, Long> known = new HashMap<>();

  PlainPair(EventCosts pair, int unit, Random random) {
    this.pair = pair;
    this.unit = unit;
    this.slots = new SlotCosts(pair);
    this.charged = new long[pair.rows()][2 * pair.columns()];
    slots.reset(pair, unit);
    for (int i = 0; i < 2 * pair.rows(); i++) {
      int x = 1 + random.nextInt(pair.rows() - 1);
      int last = random.nextInt(charged[x].length);
      long amount = random.nextLong(-2L * unit, 2L * unit + 1) * pair.problem().typicalGap();
      slots.charge(x, last, amount);
      for (int slot = 0; slot <= last; slot++) {
        charged[x][slot] += amount;
      }
    }
  }

  /** Returns the least cost of finishing from a cell that a move led to. */
  long rest(int x, int y, int before) {
    List<Integer> key = List.of(x, y, before);
    if (!known.containsKey(key)) {
      long least = moves(x, y).isEmpty() ? 0 : NONE;
      for (int move : moves(x, y)) {
        least = Math.min(least, cost(x, y, before, move) + rest(x + move % 2, y + move / 2, move));
      }
      known.put(key, least);
    }
    return known.get(key);
  }

  /** Returns the moves of a cheapest path. */
  long[] bestPath() {
    LongStream.Builder path = LongStream.builder();
    for (int x = 0, y = 0, before = EventCosts.BOTH; !moves(x, y).isEmpty(); ) {
      for (int move : moves(x, y)) {
        if (cost(x, y, before, move) + rest(x + move % 2, y + move / 2, move)
            == rest(x, y, before)) {
          path.add(move);
          x += move % 2;
          y += move / 2;
          before = move;
          break;
        }
      }
    }
    return path.build().toArray();
  }

  /** Returns the least cost of a path through each cell. */
  long[][] through() {
    long[][][] reached = new long[pair.rows()][pair.columns()][4];
    Arrays.stream(reached).flatMap(Arrays::stream).forEach(cell -> Arrays.fill(cell, NONE));
    reached[0][0][EventCosts.BOTH] = 0;
    long[][] through = new long[pair.rows()][pair.columns()];
    for (int x = 0; x < pair.rows(); x++) {
      for (int y = 0; y < pair.columns(); y++) {
        through[x][y] = NONE;
        for (int before = 1; before < 4; before++) {
          through[x][y] = Math.min(through[x][y], reached[x][y][before] + rest(x, y, before));
          for (int move : moves(x, y)) {
            long[] next = reached[x + move % 2][y + move / 2];
            next[move] = Math.min(next[move], reached[x][y][before] + cost(x, y, before, move));
          }
        }
      }
    }
    return through;
  }

  /** Returns each slot's share of the odds of all paths. */
  double[][] probabilities() {
    double[][] odds = new double[pair.rows()][2 * pair.columns()];
    double total = extend(0, 0, EventCosts.BOTH, -rest(0, 0, EventCosts.BOTH), odds);
    return Arrays.stream(odds)
        .map(row -> Arrays.stream(row).map(each -> each / total).toArray())
        .toArray(double[][]::new);
  }

  private double extend(int x, int y, int before, long cost, double[][] odds) {
    double sum = moves(x, y).isEmpty() ? Math.exp(-cost / (double) SoftPair.TEMPERATURE) : 0;
    for (int move : moves(x, y)) {
      double these =
          extend(x + move % 2, y + move / 2, move, cost + cost(x, y, before, move), odds);
      sum += these;
      if (move != EventCosts.SECOND) {
        odds[x + 1][2 * y + 1 + move / 2] += these;
      }
    }
    return sum;
  }

  private List<Integer> moves(int x, int y) {
    return Stream.of(1, 2, 3)
        .filter(move -> x + move % 2 < pair.rows() && y + move / 2 < pair.columns())
        .toList();
  }

  private long cost(int x, int y, int before, int move) {
    long opening =
        move == before || move == EventCosts.BOTH ? 0 : pair.cost(EventCosts.BOTH + move, x, y);
    return unit * (pair.cost(move, x, y) + opening)
        + (move == EventCosts.SECOND ? 0 : charged[x + 1][2 * y + 1 + move / 2]);
  }
}
