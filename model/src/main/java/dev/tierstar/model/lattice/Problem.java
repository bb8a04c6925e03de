package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sequences and costs, encoded for the search. Immutable. */
public final class Problem {
  private final List<Sequence> sequences;
  private final CostModel costs;
  private final byte[][] codes;
  private final int[][] substitution = new int[Letters.COUNT][Letters.COUNT];
  private final long allMove;
  private final int leastSubstitution;
  private final int largestSubstitution;

  /** Throws {@link InputException} if there are no sequences, too many, or a letter has no cost. */
  public Problem(List<Sequence> sequences, CostModel costs) {
    if (sequences.isEmpty() || sequences.size() > Sequence.MAX_COUNT) {
      throw new InputException(sequences.isEmpty() ? "there are no sequences" : Limits.tooMany());
    }
    this.sequences = List.copyOf(sequences);
    this.costs = costs;
    this.allMove = -1L >>> (Long.SIZE - sequences.size());
    this.codes = new byte[sequences.size()][];
    boolean[] present = new boolean[Letters.COUNT];
    for (int i = 0; i < codes.length; i++) {
      String residues = sequences.get(i).residues();
      // One spare code, so that a position at the sequence's end can be read too.
      codes[i] = new byte[residues.length() + 1];
      for (int at = 0; at < codes[i].length; at++) {
        codes[i][at] = (byte) Letters.code(residues.charAt(at % residues.length()));
        present[codes[i][at]] = true;
      }
    }
    int least = Integer.MAX_VALUE;
    int largest = Integer.MIN_VALUE;
    for (int a = 0; a < Letters.COUNT; a++) {
      for (int b = 0; b < Letters.COUNT; b++) {
        if (present[a] && present[b]) {
          substitution[a][b] = costs.matrix().cost(Letters.letter(a), Letters.letter(b));
          least = Math.min(least, substitution[a][b]);
          largest = Math.max(largest, substitution[a][b]);
        }
      }
    }
    this.leastSubstitution = least;
    this.largestSubstitution = largest;
  }

  public List<Sequence> sequences() {
    return sequences;
  }

  public CostModel costs() {
    return costs;
  }

  /** Returns the number of sequences. */
  public int size() {
    return codes.length;
  }

  public int length(int sequence) {
    return codes[sequence].length - 1;
  }

  /** Returns the goal: the point at the end of every sequence. */
  public int[] goal() {
    int[] goal = new int[size()];
    Arrays.setAll(goal, this::length);
    return goal;
  }

  /** Returns the goal's layer. A point's layer is the sum of its coordinates. */
  public int lastLayer() {
    return Arrays.stream(goal()).sum();
  }

  /** Returns the first of the longest sequences. */
  public int longest() {
    int longest = 0;
    for (int i = 1; i < size(); i++) {
      longest = length(i) > length(longest) ? i : longest;
    }
    return longest;
  }

  /** Returns the move of all sequences. The start counts as reached by it: no gap is open. */
  public long allMove() {
    return allMove;
  }

  /** Returns a sequence's letter codes, which the caller must not change. */
  public byte[] codes(int sequence) {
    return codes[sequence];
  }

  /** Returns the costs of pairing one letter code with each other; not to be changed. */
  public int[] substitutions(int code) {
    return substitution[code];
  }

  /** Returns the cheapest pairing among the letters that occur. */
  public int leastSubstitution() {
    return leastSubstitution;
  }

  /** Returns the dearest pairing among the letters that occur. */
  public int largestSubstitution() {
    return largestSubstitution;
  }

  /** Returns the dearer of the two opening costs; with 0, a state is just a point. */
  public int largestOpening() {
    return Math.max(costs.gapOpen(), costs.endGapOpen());
  }

  /** Returns the scale of a detour: what one pair pays for a gap of one residue, at least 1. */
  public int typicalGap() {
    return Math.max(1, costs.gapOpen() + costs.gapExtend());
  }

  /** Returns the cost of opening a gap in a sequence that stands at the given position. */
  public int open(int sequence, int position) {
    return isEnd(sequence, position) ? costs.endGapOpen() : costs.gapOpen();
  }

  /** Returns the cost of each column of a gap in a sequence that stands at the given position. */
  public int extend(int sequence, int position) {
    return isEnd(sequence, position) ? costs.endGapExtend() : costs.gapExtend();
  }

  public boolean isEnd(int sequence, int position) {
    return position == 0 || position == length(sequence);
  }

  /** Returns the set of sequences in which a gap at this point would be an end gap. */
  public long ends(int[] point) {
    long ends = 0;
    for (int i = 0; i < codes.length; i++) {
      ends |= isEnd(i, point[i]) ? 1L << i : 0;
    }
    return ends;
  }

  /**
   * Returns what {@code move} pays to open gaps after {@code before}. Every residue opens a gap in
   * every gapped row, but for the pairs that stood the same way round in the column before.
   */
  public int openingCost(long before, long move, long ends) {
    return openingCost(allMove, before, move, ends);
  }

  /** Returns the opening cost in an alignment of only some rows. */
  public int openingCost(long rows, long before, long move, long ends) {
    long gapped = rows & ~move;
    return Long.bitCount(move) * sum(gapped, ends, costs.gapOpen(), costs.endGapOpen())
        - Long.bitCount(move & before)
            * sum(gapped & ~before, ends, costs.gapOpen(), costs.endGapOpen());
  }

  /** Returns what the gaps of a move's column cost, but for opening them. */
  public int gapCost(long move, long ends) {
    return gapCost(allMove, move, ends);
  }

  /** Returns the gap cost in an alignment of only some rows. */
  public int gapCost(long rows, long move, long ends) {
    long gapped = rows & ~move;
    int gaps = Long.bitCount(gapped);
    return Long.bitCount(move) * sum(gapped, ends, costs.gapExtend(), costs.endGapExtend())
        + gaps * (gaps - 1) / 2 * costs.gapGap();
  }

  /** Returns what the residues of a move's column cost against each other. */
  public int substitutionCost(int[] point, long move) {
    int total = 0;
    for (long rest = move; rest != 0; ) {
      int i = Long.numberOfTrailingZeros(rest);
      int[] row = substitution[codes[i][point[i]]];
      rest &= rest - 1;
      for (long others = rest; others != 0; others &= others - 1) {
        int j = Long.numberOfTrailingZeros(others);
        total += row[codes[j][point[j]]];
      }
    }
    return total;
  }

  /** Returns the cost of a path from the start. */
  public long cost(long[] path) {
    int[] point = new int[size()];
    long before = allMove;
    long total = 0;
    for (long move : path) {
      long ends = ends(point);
      total +=
          openingCost(before, move, ends) + gapCost(move, ends) + substitutionCost(point, move);
      advance(point, move, 1);
      before = move;
    }
    return total;
  }

  /** Whether a path leads from the start to the goal, with no empty column. */
  public boolean isWhole(long[] path) {
    int[] point = new int[size()];
    for (long move : path) {
      if (move == 0 || (move & ~allMove) != 0) {
        return false;
      }
      advance(point, move, 1);
    }
    return Arrays.equals(point, goal());
  }

  /** Takes a move from a point, forwards for a {@code step} of 1 and backwards for -1. */
  public static void advance(int[] point, long move, int step) {
    for (long rest = move; rest != 0; rest &= rest - 1) {
      point[Long.numberOfTrailingZeros(rest)] += step;
    }
  }

  /** Returns the path that puts all gaps at the end: an alignment that takes no work to find. */
  public long[] flushLeftPath() {
    long[] path = new long[length(longest())];
    for (int i = 0; i < size(); i++) {
      for (int column = 0; column < length(i); column++) {
        path[column] |= 1L << i;
      }
    }
    return path;
  }

  /** Spells out a path from the start, which need not reach the goal. */
  public Alignment alignment(long[] path) {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      String residues = sequences.get(i).residues();
      char[] row = new char[path.length];
      int position = 0;
      for (int column = 0; column < path.length; column++) {
        row[column] = (path[column] >>> i & 1) == 0 ? '-' : residues.charAt(position++);
      }
      rows.add(new String(row));
    }
    return new Alignment(sequences.stream().map(Sequence::header).toList(), rows);
  }

  private static int sum(long rows, long ends, int inner, int end) {
    return inner * Long.bitCount(rows) + (end - inner) * Long.bitCount(rows & ends);
  }
}
