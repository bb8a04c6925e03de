package dev.tierstar.checker;

import static dev.tierstar.checker.Verdict.require;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sweeps a claim's lattice, layer by layer, for a path within its ceiling. */
final class Search {
  @SuppressWarnings("ArrayRecordComponent")
  private record Arrival(byte[] move, long cost) {}

  private final Claim claim;
  private final long scale;

  // By term, in the order of their last blocks.
  private final List<Table> tables;
  private final int[][] blocks;
  private final int[] weights;

  /** By the sum of a point's positions, and by the point: the ways to it. */
  private final Map<Integer, Map<IntBuffer, List<Arrival>>> layers = new ConcurrentHashMap<>();

  Search(Claim claim, Relaxation relaxation) {
    require(!relaxation.hasMultipliers, "a search takes no multipliers");
    var terms =
        relaxation.terms().stream().sorted(Comparator.comparing(t -> t.get(t.size() - 1))).toList();
    this.claim = claim;
    this.scale = (long) relaxation.unit * relaxation.copies;
    this.tables = terms.parallelStream().map(t -> relaxation.solve(t, Table.UNLIMITED)).toList();
    this.blocks =
        terms.stream().map(t -> t.stream().mapToInt(i -> i).toArray()).toArray(int[][]::new);
    this.weights = terms.stream().mapToInt(relaxation::weight).toArray();
  }

  void run() {
    arrive(claim.from(), new Arrival(claim.before(), 0));
    for (int layer = IntStream.of(claim.from()).sum(); !layers.isEmpty(); layers.remove(layer++)) {
      layers.getOrDefault(layer, Map.of()).entrySet().parallelStream()
          .forEach(state -> new Expansion(state.getKey().array(), state.getValue()).run());
    }
  }

  private void arrive(int[] point, Arrival way) {
    boolean ends =
        Arrays.equals(point, claim.to())
            && (claim.last().length == 0 || Arrays.equals(claim.last(), way.move));
    require(!ends || way.cost > claim.ceiling(), "an alignment costs less than the claim");
    layers
        .computeIfAbsent(IntStream.of(point).sum(), unused -> new ConcurrentHashMap<>())
        .merge(
            IntBuffer.wrap(point),
            List.of(way),
            (a, b) -> Stream.concat(a.stream(), b.stream()).toList());
  }

  /** Tries the moves from one point, a block at a time, while their terms leave some slack. */
  private final class Expansion {
    final int[] at;
    final List<Arrival> ways;
    final byte[] move = new byte[claim.from().length];

    /** By term and move: what that adds to the term's least cost of finishing. */
    final long[][] extras = new long[blocks.length][];

    long cheapest = Long.MAX_VALUE;

    Expansion(int[] at, List<Arrival> ways) {
      this.at = at;
      this.ways = ways;
    }

    void run() {
      ways.forEach(way -> cheapest = Math.min(cheapest, way.cost));
      long slack = Math.multiplyExact(Math.subtractExact(claim.ceiling(), cheapest), scale);
      for (int term = 0; term < blocks.length; term++) {
        int[] of = blocks[term];
        long[] costs = new long[1 << of.length];
        tables
            .get(term)
            .lookUp(
                of.length == 3 ? at[of[0]] : 0,
                at[of[of.length - 2]],
                at[of[of.length - 1]],
                costs);
        long least = Line.NONE;
        for (long cost : costs) {
          least = Math.min(least, cost);
        }
        if (least > Table.UNLIMITED) {
          return;
        }
        slack = Math.subtractExact(slack, Math.multiplyExact(least, weights[term]));
        for (int i = 0; i < costs.length; i++) {
          costs[i] =
              costs[i] > Table.UNLIMITED
                  ? Long.MAX_VALUE
                  : Math.multiplyExact(costs[i] - least, weights[term]);
        }
        extras[term] = costs;
      }
      choose(0, 0, slack);
    }

    void choose(int block, int firstTerm, long slack) {
      if (slack >= 0 && block == at.length) {
        take(slack);
      }
      for (byte bit = 0;
          slack >= 0 && block < at.length && bit <= Math.min(1, claim.to()[block] - at[block]);
          bit++) {
        move[block] = bit;
        long left = slack;
        int term = firstTerm;
        for (;
            left >= 0 && term < blocks.length && blocks[term][blocks[term].length - 1] == block;
            term++) {
          int part = 0;
          for (int each : blocks[term]) {
            part = 2 * part + move[each];
          }
          left -= extras[term][part];
        }
        choose(block + 1, term, left);
      }
    }

    void take(long slack) {

      int[] next = new int[at.length];
      Arrays.setAll(next, block -> at[block] + move[block]);
      long cost = Long.MAX_VALUE;
      for (Arrival way : ways) {
        cost =
            Math.min(
                cost, Math.addExact(way.cost, claim.problem().openingCost(at, way.move, move)));
      }
      if (!Arrays.equals(next, at) && Math.subtractExact(cost, cheapest) <= slack / scale) {
        arrive(
            next,
            new Arrival(move.clone(), Math.addExact(cost, claim.problem().columnCost(at, move))));
      }
    }
  }
}
