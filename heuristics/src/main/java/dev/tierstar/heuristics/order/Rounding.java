package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.SoftPair.ONE;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads an alignment off the pairs' probabilities. It takes their pairings from the likeliest down,
 * and leaves out those that cross the ones before, as sequence annealing does (Schwartz and Pachter
 * 2007). So where the pairs agree on one alignment, this is it.
 *
 * <p>Residues are numbered in one run, and a column goes by one of its own. Each column has a
 * <em>level</em>, and levels rise along every sequence.
 */
final class Rounding {
  private static final int LEAST = ONE / 5;

  /** The levels of the best alignment's columns are this far apart, which leaves room between. */
  private static final long SPACING = 1 << 20;

  // A pairing is its doubt, which has dropped some bits, above the numbers of its two residues.
  private static final int RESIDUE_BITS = 27;
  private static final int DROPPED_BITS = 7;

  private final Problem problem;

  /** By sequence: its first residue. The number before that is left out, to end the last one. */
  private final int[] starts;

  // By residue: another that is nearer to its column's name, and the next round its column.
  private final int[] parents;
  private final int[] ring;

  // By column.
  private final int[] sizes;
  private final long[] levels;
  private final int[] lastSearch;

  private final LongHashSet crossing = new LongHashSet();
  private int searches;

  private Rounding(Problem problem, Profile best) {
    this.problem = problem;
    this.starts = new int[problem.size() + 1];
    Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + problem.length(i - 1) + 1);
    this.parents = IntStream.range(0, starts[problem.size()]).toArray();
    this.ring = parents.clone();
    this.sizes = new int[ring.length];
    this.levels = new long[ring.length];
    this.lastSearch = new int[ring.length];
    Arrays.fill(sizes, 1);
    Arrays.fill(levels, Long.MAX_VALUE);
    int[] point = new int[problem.size()];
    for (int column = 0; column < best.columns(); column++) {
      long level = column * SPACING;
      best.visit(column, point, (sequence, x) -> levels[starts[sequence] + x] = level);
    }
  }

  /** Residues that take no pairing stay about where the best alignment has them. */
  static Profile of(Problem problem, Profile best, Triangles triangles, SoftPair[] pairs) {
    Rounding rounding = new Rounding(problem, best);
    LongArrayList doubtful = new LongArrayList();
    for (int pair = 0; pair < pairs.length; pair++) {
      rounding.offer(triangles.firsts[pair], triangles.seconds[pair], pairs[pair], doubtful);
    }
    Arrays.sort(doubtful.buffer, 0, doubtful.size());
    int mask = (1 << RESIDUE_BITS) - 1;
    for (int i = 0; i < doubtful.size(); i++) {
      rounding.join((int) (doubtful.get(i) >> RESIDUE_BITS) & mask, (int) doubtful.get(i) & mask);
    }
    return rounding.alignment();
  }

  /** Takes a pair's certain pairings, and lists the others. */
  private void offer(int first, int second, SoftPair pair, LongArrayList doubtful) {
    boolean free = problem.hasFreeGaps();
    for (int x = 1; x < pair.band.rows(); x++) {
      for (int y = Math.max(1, pair.band.from(x)); y < pair.band.to(x); y++) {
        int probability = pair.exactly(x, 2 * y);
        if (probability >= LEAST && (!free || problem.pairing(first, x - 1, second, y - 1) < 0)) {
          long doubt = Math.max(0, ONE - probability) >> DROPPED_BITS;
          int one = starts[first] + x - 1;
          int other = starts[second] + y - 1;
          if (doubt == 0) {
            join(one, other);
          } else {
            doubtful.add((doubt << RESIDUE_BITS | one) << RESIDUE_BITS | other);
          }
        }
      }
    }
  }

  private void join(int residue, int partner) {
    int one = columnOf(residue);
    int other = columnOf(partner);
    int early = levels[one] <= levels[other] ? one : other;
    int late = one + other - early;
    if (early == late || (levels[early] < levels[late] && !canDelay(early, late))) {
      return;
    }
    int name = sizes[one] >= sizes[other] ? one : other;
    parents[one + other - name] = name;
    sizes[name] = sizes[one] + sizes[other];
    levels[name] = levels[late];
    int next = ring[one];
    ring[one] = ring[other];
    ring[other] = next;
  }

  /** Moves one column to another's level and all that follow it beyond, unless that is one. */
  private boolean canDelay(int early, int late) {
    long both = (long) early << Integer.SIZE | late;
    if (crossing.contains(both) || leadsTo(early, late)) {
      crossing.add(both);
      return false;
    }
    levels[early] = levels[late];
    IntArrayList moved = IntArrayList.from(early);
    for (int at = 0; at < moved.size(); at++) {
      int column = moved.get(at);
      int residue = column;
      do {
        int next = columnOf(residue + 1);
        if (levels[next] <= levels[column]) {
          levels[next] = levels[column] + 1;
          moved.add(next);
        }
        residue = ring[residue];
      } while (residue != column);
    }
    return true;
  }

  private boolean leadsTo(int early, int late) {
    searches++;
    IntArrayList reached = IntArrayList.from(early);
    for (int at = 0; at < reached.size(); at++) {
      int column = reached.get(at);
      int residue = column;
      do {
        int next = columnOf(residue + 1);
        if (next == late) {
          return true;
        } else if (levels[next] < levels[late] && lastSearch[next] < searches) {
          lastSearch[next] = searches;
          reached.add(next);
        }
        residue = ring[residue];
      } while (residue != column);
    }
    return false;
  }

  private int columnOf(int residue) {
    int column = residue;
    while (parents[column] != column) {
      column = parents[column];
    }
    return column;
  }

  /** Stacks the columns that are due, and whose residues are each the next of their sequence. */
  private Profile alignment() {
    int[] next = Arrays.copyOf(starts, problem.size());
    int[] ready = new int[ring.length];
    IntStream.of(next).forEach(residue -> ready[columnOf(residue)]++);
    List<BitSet> columns = new ArrayList<>();
    for (int left = problem.lastLayer(); left > 0; ) {
      long level = Long.MAX_VALUE;
      for (int residue : next) {
        level = Math.min(level, levels[columnOf(residue)]);
      }
      long due = -Math.floorDiv(-level, SPACING) * SPACING;
      BitSet column = new BitSet();
      for (int sequence = 0; sequence < next.length; sequence++) {
        int own = columnOf(next[sequence]);
        column.set(sequence, ready[own] == sizes[own] && levels[own] <= due);
      }
      column.stream().forEach(sequence -> ready[columnOf(++next[sequence])]++);
      columns.add(column);
      left -= column.cardinality();
    }
    return Profile.of(columns, next.length);
  }
}
