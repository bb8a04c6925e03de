package dev.tierstar.checker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/** The table of a pair, under what one term charges it. That is the pair itself, or a triple. */
final class PairTable extends Table {
  /** The costs of so many cells of a row are found at once. */
  private static final int STRIDE = 16;

  private final Problem problem;
  private final Relaxation.Changes changes;
  private final Block first;
  private final Block second;
  private final long unit;
  private final int copy;
  private final boolean opens;

  // But for weights, no column that pairs the blocks costs less than the one, and no other than the
  // other.
  private final long leastPaired;
  private final long leastAlone;

  // By position: the most that weights take off the columns so far of the first block and of the
  // second, and the least that charges and shares add.
  private final long[] gainsDown;
  private final long[] gainsAcross;
  private final long[] charged;

  /** Some cells of the row in hand: the costs of the four moves, and of opening moves 1 and 2. */
  private Line events = Line.EMPTY;

  private int y;
  private int z;

  PairTable(Claim claim, Relaxation sum, List<Integer> pair, List<Integer> owner, long slack) {
    super(claim, pair);
    this.problem = claim.problem();
    this.changes = sum.changes(pair);
    this.first = problem.blocks.get(pair.get(0));
    this.second = problem.blocks.get(pair.get(1));
    this.unit = sum.unit;
    this.copy = changes.triples.indexOf(owner);
    this.opens = problem.gaps[0] + problem.gaps[2] > 0 || !changes.shares.isEmpty();
    // No path may cost as much as 2^56 in size, so that a few can be added.
    double most =
        (problem.dearestSubstitution + problem.heaviest) * (double) first.size * second.size;
    most += LongStream.of(problem.gaps).sum() * Math.pow(first.size + second.size, 2);
    most = (unit * most + Math.abs(changes.dealt)) * (first.length + second.length + 1);
    if (most + changes.size > 0x1p55) {
      throw new ArithmeticException();
    }
    boolean plain = first.rows.size() + second.rows.size() == 2;
    long pairing = problem.leastSubstitution;
    long factor = unit * first.size * second.size;
    this.leastPaired = factor * (plain ? pairing : Math.min(0, pairing)) + changes.dealt;
    this.leastAlone =
        (plain ? factor * Math.min(problem.gaps[1], problem.gaps[3]) : 0) + changes.dealt;
    this.gainsDown = new long[to[1] - from[1] + 1];
    this.gainsAcross = new long[to[2] - from[2] + 1];
    this.charged = new long[gainsDown.length];
    first.rows.forEach(upper -> second.rows.forEach(lower -> addGains(upper, lower)));
    Arrays.setAll(charged, x -> x == 0 ? 0 : leastCharge(from[1] + x - 1));
    charged[0] = changes.shares.isEmpty() ? 0 : -changes.size;
    for (long[] sums : List.of(gainsDown, gainsAcross, charged)) {
      Arrays.setAll(sums, at -> sums[at] + (at == 0 ? 0 : sums[at - 1]));
    }
    // Rising limits keep a pair within a band, if it is long or has weights. Others are tried once.
    boolean rises =
        (long) gainsDown.length * gainsAcross.length
            > (problem.dearestSubstitution == 0 ? STRIDE * STRIDE * 4 : 1 << 22);
    int rows = to[1] - from[1];
    long depth = rises && changes.shares.isEmpty() ? slack : UNLIMITED;
    do {
      depth = Math.min(UNLIMITED, 3 * depth + 16 * factor + 4 * gainsDown[rows] / (rows + 1));
      fill(depth == UNLIMITED ? UNLIMITED : Math.min(UNLIMITED, least(to[1], to[2]) + depth));
    } while (limit < UNLIMITED && optimum + slack > limit);
  }

  /** Adds to each column the heaviest weight of its residue in a pair of rows. */
  private void addGains(Row upper, Row lower) {
    int[][] weights = upper.weights().getOrDefault(lower.number(), new int[0][]);
    long times = unit * first.copies * second.copies;
    long[] across = new long[gainsAcross.length];
    for (int x = upper.taken()[from[1]]; x < Math.min(weights.length, upper.taken()[to[1]]); x++) {
      long most = 0;
      for (int at = 0; at < weights[x].length; at += 2) {
        int column = lower.columns()[weights[x][at]] + 1 - from[2];
        if (column > 0 && column < across.length) {
          most = Math.max(most, weights[x][at + 1]);
          across[column] = Math.max(across[column], weights[x][at + 1]);
        }
      }
      gainsDown[upper.columns()[x] + 1 - from[1]] += times * most;
    }
    Arrays.setAll(gainsAcross, column -> gainsAcross[column] + times * across[column]);
  }

  private long leastCharge(int row) {
    List<int[]> charges = new ArrayList<>(changes.charges.getOrDefault(row, List.of()));
    charges.sort(Comparator.<int[]>comparingInt(c -> -c[0]).thenComparingInt(c -> -c[1]));
    long sum = 0;
    long least = 0;
    for (int[] charge : charges) {
      sum += charge[1];
      least = Math.min(least, sum);
    }
    return least;
  }

  /** Returns a cost that no path to a cell is below. */
  private long least(int down, int across) {
    long paired = Math.min(down - from[1], across - from[2]);
    long alone = leastAlone * (down - from[1] + across - from[2]);
    long gain = Math.min(gainsDown[down - from[1]], gainsAcross[across - from[2]]);
    return alone
        + Math.min(0, paired * (leastPaired - 2 * leastAlone))
        - gain
        + charged[down - from[1]];
  }

  @Override
  boolean load(int unused, int down, int across) {
    if (down != y || across < events.from() || across >= events.to()) {
      Line open = allowed.apply(down);
      int start = Math.max(open.from(), across / STRIDE * STRIDE);
      events = events(down, start, Math.min(open.to(), (across / STRIDE + 1) * STRIDE));
    }
    y = down;
    z = across;
    Arrays.fill(coming, 0, 4, least(y, z));
    return events.read(z, step);
  }

  private Line events(int row, int start, int end) {
    Line costs = Line.of(start, end, 6, changes.dealt);
    Line pairings = problem.pairings(first, row, second, start, end);
    Line charges = Line.of(2 * start, 2 * end, 1, 0);
    for (int[] charge : changes.charges.getOrDefault(row, List.of())) {
      charges.add(Math.min(charge[0], 2 * end - 1), 0, charge[1]);
    }
    for (int move = 0; move < 4; move++) {
      Block.Part own = first.part(row, 0, move / 2);
      long inserted = first.insertedPairs(move / 2) + second.insertedPairs(move);
      long shared = problem.gapGap * inserted / (problem.blocks.size() - 1);
      for (int at = start; at < end; at++) {
        costs.add(
            at, move, unit * (own.gapCost(second.part(at, 0, move), problem.gapGap) + shared));
      }
    }
    long due = 0;
    for (int at = end - 1; at >= start; at--) {
      due += charges.get(2 * at + 1, 0);
      costs.add(at, 3, unit * pairings.get(at, 0) + due);
      due += charges.get(2 * at, 0);
      costs.add(at, 2, due);
      costs.set(at, 4, unit * first.part(row, 0, 0).open());
      costs.set(at, 5, unit * second.part(at, 0, 0).open());
    }
    for (int[] share : copy < 0 ? List.<int[]>of() : changes.shares.getOrDefault(row, List.of())) {
      costs.add(share[0], share[1], share[2 + copy]);
    }
    for (int at = start; at < end; at++) {
      long signs = costs.get(at, 0) | costs.get(at, 4) | costs.get(at, 5);
      Verdict.require(signs >= 0, "an opening or a column of gaps has a negative cost");
    }
    return costs;
  }

  @Override
  void findOpenings(int move) {
    for (int led = 0; led < 4 && opens; led++) {
      openings[led] = move == 3 || move == led ? 0 : step[3 + move];
      if (first.size + second.size > 2) {
        long cost = first.part(y, led / 2, move / 2).openingCost(second.part(z, led, move));
        long again = first.reopening(y, led / 2, move / 2) + second.reopening(z, led, move);
        openings[led] = unit * (cost + again / (problem.blocks.size() - 1));
      }
    }
  }

  @Override
  void lookUp(int unused, int down, int across, long[] byMove) {
    Line row = line(rest, down);
    Arrays.setAll(byMove, move -> row.get(across, move));
  }
}
