package dev.tierstar.checker;

import static dev.tierstar.checker.Verdict.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.LongStream;

/** The sequences and costs of a certificate. */
public final class Problem {
  static final int LONGEST = 1_000_000;
  private static final int DEAREST = 1 << 21;
  private static final int MOST_ROWS = 4096;

  /** Open, extend, the same two at the ends, and gap-gap. */
  public final long[] gaps;

  final long gapGap;
  public final String letters;
  public final int[][] matrix = new int[128][128];
  public final List<Block> blocks = new ArrayList<>();
  public final List<Row> sequences = new ArrayList<>();
  int rows;
  long weights;
  long heaviest;
  long leastSubstitution = DEAREST;
  long dearestSubstitution;

  Problem(Tokens in) {
    in.expect("").expect("tierstar-certificate").require(in.accept("1"), "version 1");
    in.expect("gaps");
    this.gaps = LongStream.range(0, 5).map(unused -> in.number(0, DEAREST)).toArray();
    this.gapGap = gaps[4];
    this.letters = in.expect("matrix").word("ABCDEFGHIJKLMNOPQRSTUVWXYZ*");
    for (int i = 0; i < letters.length(); i++) {
      for (int j = 0; j <= i; j++) {
        int cost = in.integer(-DEAREST, DEAREST);
        matrix[letters.charAt(i)][letters.charAt(j)] = cost;
        matrix[letters.charAt(j)][letters.charAt(i)] = cost;
        leastSubstitution = Math.min(leastSubstitution, cost);
        dearestSubstitution = Math.max(dearestSubstitution, Math.abs(cost));
      }
    }
    while (in.accept("block")) {
      blocks.add(readBlock(in, in.accept("copies"), in.integer(1, MOST_ROWS - rows)));
    }
    in.require(rows > 0, "'block'");
    while (in.accept("weights")) {
      Row first = sequences.get(in.integer(0, sequences.size() - 1));
      readWeights(in, first, sequences.get(in.integer(first.number() + 1, sequences.size() - 1)));
    }
  }

  private Block readBlock(Tokens in, boolean copied, int count) {
    int weight = copied ? in.integer(0, DEAREST) : 0;
    List<Row> own = new ArrayList<>();
    while (own.size() < (copied ? 1 : count)) {
      own.add(Row.of(sequences.size() + own.size(), in.word(letters + "-"), new HashMap<>()));
    }
    Row first = own.get(0);
    in.require(Rows.areAligned(own) && first.text().length() < LONGEST, "an alignment");
    if (copied) {
      int[] used = first.text().chars().distinct().toArray();
      for (int a : used) {
        long parting = 2L * Math.min(gaps[1], gaps[3]) - gapGap + weight - matrix[a][a];
        for (int b : used) {
          long shifting = 2L * matrix[a][b] - matrix[a][a] - matrix[b][b];
          require(parting >= 0 && shifting >= 0, "the costs may favour parting copies");
        }
      }
      first.weights().put(first.number(), new int[first.columns().length][]);
      Arrays.setAll(first.weights().get(first.number()), x -> new int[] {x, weight});
    }
    sequences.addAll(own);
    rows += count;
    return new Block(own, copied ? count : 1, this);
  }

  private void readWeights(Tokens in, Row first, Row second) {
    int[][] byResidue = new int[first.columns().length][];
    for (int x = 0; x < byResidue.length; x++) {
      int[] entries = new int[2 * in.integer(0, second.columns().length)];
      for (int at = 0; at < entries.length; at += 2, weights++) {
        entries[at] = in.integer(at == 0 ? 0 : entries[at - 2] + 1, second.columns().length - 1);
        entries[at + 1] = in.integer(-DEAREST, DEAREST);
        heaviest = Math.max(heaviest, Math.abs(entries[at + 1]));
      }
      byResidue[x] = entries;
    }
    in.require(first.weights().put(second.number(), byResidue) == null, "a pair's weights once");
  }

  /** Whether no column costs a pair of blocks anything. */
  boolean isFree(List<Integer> pair) {
    return LongStream.of(gaps).sum() + dearestSubstitution == 0
        && blocks.get(pair.get(0)).rows.stream()
            .noneMatch(
                upper ->
                    blocks.get(pair.get(1)).rows.stream()
                        .anyMatch(lower -> upper.weights().containsKey(lower.number())));
  }

  long open(Row row, int place) {
    return gaps[row.isEnd(place) ? 2 : 0];
  }

  long extend(Row row, int place) {
    return gaps[row.isEnd(place) ? 3 : 1];
  }

  /** Returns what a block's column x costs against each of some columns of a later block. */
  Line pairings(Block first, int x, Block second, int from, int to) {
    Line costs = Line.of(from, to, 1, 0);
    long times = (long) first.copies * second.copies;
    for (Row upper : first.rows) {
      for (Row lower : upper.has(x) ? second.rows : List.<Row>of()) {
        for (int y = from; y < Math.min(to, second.length); y++) {
          costs.add(y, 0, times * matrix[upper.text().charAt(x)][lower.text().charAt(y)]);
        }
        int[][] all = upper.weights().get(lower.number());
        for (int at = 0, own = upper.taken()[x]; all != null && at < all[own].length; at += 2) {
          costs.add(lower.columns()[all[own][at]], 0, -times * all[own][at + 1]);
        }
      }
    }
    return costs;
  }

  /** Returns what a column costs but for openings, beyond what its blocks cost by themselves. */
  long columnCost(int[] at, byte[] move) {
    long cost = 0;
    for (int j = 0; j < at.length; j++) {
      cost += gapGap * blocks.get(j).insertedPairs(move[j]);
      for (int i = 0; i < j; i++) {
        cost +=
            blocks
                .get(i)
                .part(at[i], 0, move[i])
                .gapCost(blocks.get(j).part(at[j], 0, move[j]), gapGap);
        if (move[i] + move[j] == 2) {
          cost += pairings(blocks.get(i), at[i], blocks.get(j), at[j], at[j] + 1).get(at[j], 0);
        }
      }
    }
    return cost;
  }

  long openingCost(int[] at, byte[] before, byte[] move) {
    long cost = 0;
    for (int j = 0; j < at.length; j++) {
      Block.Part part = blocks.get(j).part(at[j], before[j], move[j]);
      cost += blocks.get(j).reopening(at[j], before[j], move[j]);
      for (int i = 0; i < j; i++) {
        cost += blocks.get(i).part(at[i], before[i], move[i]).openingCost(part);
      }
    }
    return cost;
  }
}
