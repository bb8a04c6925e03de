package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.SoftPair.ONE;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads an alignment off the pairs' probabilities, a column at a time. Where the pairs agree on one
 * order, it is the alignment that has it.
 */
final class Rounding {
  /** Once a pair has been led off its likely paths, its order at large counts this much. */
  private static final double AT_LARGE = 0.02;

  private final Problem problem;
  private final SoftPair[] pairs;
  private final int[] point;

  // What a pair loses if its next residues share the column, and if only the first is in it.
  private final double[][] together;
  private final double[][] ahead;

  private Rounding(Problem problem, SoftPair[] pairs) {
    this.problem = problem;
    this.pairs = pairs;
    this.point = new int[problem.size()];
    this.together = new double[point.length][point.length];
    this.ahead = new double[point.length][point.length];
  }

  static Profile of(Problem problem, SoftPair[] pairs) {
    return new Rounding(problem, pairs).alignment();
  }

  private Profile alignment() {
    List<BitSet> columns = new ArrayList<>();
    boolean[] move = new boolean[point.length];
    Arrays.fill(move, true);
    for (int[] open = open(); open.length > 0; open = open()) {
      for (int j = 1; j < open.length; j++) {
        for (int i = 0; i < j; i++) {
          if (move[open[i]] || move[open[j]]) {
            weigh(open[i], open[j]);
          }
        }
      }
      move = column(open);
      BitSet column = new BitSet();
      for (int i : open) {
        column.set(i, move[i]);
        point[i] += move[i] ? 1 : 0;
      }
      columns.add(column);
    }
    return Profile.of(columns, point.length);
  }

  private int[] open() {
    return IntStream.range(0, point.length).filter(i -> point[i] < problem.length(i)).toArray();
  }

  private void weigh(int first, int second) {
    SoftPair pair = pairs[EventCosts.index(first, second)];
    int x = point[first];
    int gap = 2 * point[second] + 1;
    double later = ONE - pair.atMost(x + 1, gap + 1);
    double both = (1 + AT_LARGE) * pair.exactly(x + 1, gap + 1);
    double down = pair.exactly(x + 1, gap) + AT_LARGE * pair.atMost(x + 1, gap);
    double along = Math.max(0, later - (x == 0 ? 0 : ONE - pair.atMost(x, gap))) + AT_LARGE * later;
    double best = Math.max(both, Math.max(down, along));
    together[first][second] = 1 - both / best;
    together[second][first] = 1 - both / best;
    ahead[first][second] = 1 - down / best;
    ahead[second][first] = 1 - along / best;
  }

  /** Starts from the residue that the others object to least, and changes rows while that pays. */
  private boolean[] column(int[] open) {
    int seed = open[0];
    double least = Double.POSITIVE_INFINITY;
    for (int i : open) {
      double loss = 0;
      for (int j : open) {
        loss += Math.min(together[i][j], ahead[i][j]);
      }
      if (loss < least) {
        least = loss;
        seed = i;
      }
    }
    boolean[] move = new boolean[point.length];
    for (int j : open) {
      move[j] = together[seed][j] <= ahead[seed][j];
    }
    for (int pass = 0; pass < 3; pass++) {
      for (int i : open) {
        double saving = 0;
        for (int j : open) {
          saving += move[j] ? ahead[j][i] - together[i][j] : -ahead[i][j];
        }
        move[i] = i == seed || saving > 0;
      }
    }
    return move;
  }
}
