package dev.tierstar.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;

/** The plain twin of every search and bound: the objective as defined, over every lattice edge. */
public final class BruteForce {
  private final List<String> residues;
  private final CostModel costs;
  private final Pairing pairing;
  private final Map<Long, Long> rests = new HashMap<>();

  /** The cost of residue x of one sequence against residue y of another. */
  public interface Pairing {
    int cost(int first, int x, int second, int y);
  }

  public BruteForce(Instance instance) {
    this(instance, ofLetters(instance));
  }

  public BruteForce(Instance instance, Library library) {
    this(
        instance,
        (first, x, second, y) ->
            ofLetters(instance).cost(first, x, second, y) - library.weight(first, x, second, y));
  }

  public BruteForce(Instance instance, Pairing pairing) {
    this.pairing = pairing;
    this.residues = instance.sequences().stream().map(Sequence::residues).toList();
    this.costs = instance.costs();
  }

  public long optimum() {
    return rest(new int[residues.size()], all());
  }

  /** Returns the least cost of finishing from a point that a move led to. */
  public long rest(int[] point, long before) {
    long state = before;
    for (int i = 0; i < point.length; i++) {
      state = state * (residues.get(i).length() + 1) + point[i];
    }
    Long known = rests.get(state);
    if (known != null) {
      return known;
    }
    long open = unfinished(point);
    long least = open == 0 ? 0 : Long.MAX_VALUE;
    for (long move = open; move != 0; move = (move - 1) & open) {
      least = Math.min(least, column(point, before, move) + rest(after(point, move), move));
    }
    rests.put(state, least);
    return least;
  }

  /** A column of an alignment, after a move and at a cost so far. */
  public record Column(List<Integer> from, long before, long move, long g) {
    public int[] point() {
      return from.stream().mapToInt(position -> position).toArray();
    }
  }

  /** Lists every optimal alignment, as the columns that they are made of. */
  public Set<Column> optimalColumns() {
    Set<Column> columns = new LinkedHashSet<>();
    addOptimalColumns(new int[residues.size()], all(), 0, columns);
    return columns;
  }

  private void addOptimalColumns(int[] point, long before, long g, Set<Column> columns) {
    for (long move : moves(point)) {
      long next = g + column(point, before, move);
      if (next + rest(after(point, move), move) == optimum()
          && columns.add(new Column(Arrays.stream(point).boxed().toList(), before, move, g))) {
        addOptimalColumns(after(point, move), move, next, columns);
      }
    }
  }

  /** Returns the moves that stay within the sequences. */
  public List<Long> moves(int[] point) {
    long open = unfinished(point);
    return LongStream.iterate(open, move -> move != 0, move -> (move - 1) & open).boxed().toList();
  }

  private long unfinished(int[] point) {
    long open = 0;
    for (int i = 0; i < point.length; i++) {
      open |= point[i] < residues.get(i).length() ? 1L << i : 0;
    }
    return open;
  }

  public long column(int[] point, long before, long move) {
    long total = 0;
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j < i; j++) {
        if (has(move, i) && has(move, j)) {
          total += pairing.cost(i, point[i], j, point[j]);
        } else if (!has(move, i) && !has(move, j)) {
          total += costs.gapGap();
        } else {
          int gapped = has(move, i) ? j : i;
          boolean end = point[gapped] == 0 || point[gapped] == residues.get(gapped).length();
          boolean continued = has(before, i) == has(move, i) && has(before, j) == has(move, j);
          total += end ? costs.endGapExtend() : costs.gapExtend();
          total += continued ? 0 : end ? costs.endGapOpen() : costs.gapOpen();
        }
      }
    }
    return total;
  }

  /** Returns some path from the start to the goal. */
  public long[] randomPath(Random random) {
    List<Long> path = new ArrayList<>();
    int[] point = new int[residues.size()];
    for (List<Long> moves = moves(point); !moves.isEmpty(); moves = moves(point)) {
      path.add(moves.get(random.nextInt(moves.size())));
      point = after(point, path.get(path.size() - 1));
    }
    return path.stream().mapToLong(move -> move).toArray();
  }

  public static int[] after(int[] point, long move) {
    int[] next = new int[point.length];
    Arrays.setAll(next, i -> point[i] + (has(move, i) ? 1 : 0));
    return next;
  }

  private static Pairing ofLetters(Instance instance) {
    List<Sequence> all = instance.sequences();
    return (first, x, second, y) ->
        instance
            .costs()
            .matrix()
            .cost(all.get(first).residues().charAt(x), all.get(second).residues().charAt(y));
  }

  private long all() {
    return (1L << residues.size()) - 1;
  }

  private static boolean has(long move, int sequence) {
    return (move & (1L << sequence)) != 0;
  }
}
