package dev.tierstar.heuristics;

import java.io.Serializable;
import java.util.List;

/**
 * A lower bound: a weighted sum of terms that together charge each pair of sequences its true cost,
 * times {@code scale}. Each term is optimised alone, so the sum cannot exceed the cost of any one
 * alignment; and each is a shortest-path table, so f never falls along a path.
 *
 * @param unit what a cost of 1 counts as in one term; a pair's weights add up to scale / unit
 * @param cutoff the bound holds for alignments that cost this or less; the tables omit the rest
 * @param bytes the heap that the tables take
 * @param base what the start has already cost
 * @param witness the {@link Witness} of such tables; empty if a checker is to use the pairs'
 */
@SuppressWarnings("ArrayRecordComponent")
public record Bound(
    List<Weighted> terms, int unit, int scale, long cutoff, long bytes, long base, int[] witness)
    implements Serializable {
  /** What {@link #estimate} returns where no alignment under the cutoff passes. */
  public static final long EXCLUDED = Long.MAX_VALUE / 4;

  /** A term, and how many times it counts. */
  public record Weighted(Term term, int weight) implements Serializable {}

  public Bound(List<Weighted> terms, int unit, int scale, long cutoff, long bytes) {
    this(terms, unit, scale, cutoff, bytes, 0, new int[0]);
  }

  public Bound witnessedBy(Witness other) {
    return new Bound(terms, unit, scale, cutoff, bytes, base, other.toArray());
  }

  /** Returns the bound at the start, which is a bound on the optimum. */
  public long atStart() {
    long sum = 0;
    for (Weighted each : terms) {
      sum += (long) each.weight * each.term.optimum();
    }
    // The tables say nothing of the alignments above the cutoff, but that they are above it.
    return Math.min(base + unscale(sum), cutoff + 1);
  }

  /** Returns a bound on finishing from a point by a move, without the gaps that the move opens. */
  public long estimate(int[] point, long move) {
    int[] extra = new int[8];
    long sum = 0;
    for (Weighted each : terms) {
      int least = each.term.lookup(point, extra);
      if (least == Term.EXCLUDED) {
        return EXCLUDED;
      }
      sum += each.weight * ((long) least + extra[project(move, each.term.sequences())]);
    }
    return unscale(sum);
  }

  /** Turns a sum of terms into a cost. Costs are whole numbers, so a bound may round up. */
  public long unscale(long sum) {
    // This runs for every successor, and a division is slow.
    return Integer.bitCount(scale) == 1
        ? -(-sum >> Integer.numberOfTrailingZeros(scale))
        : -Math.floorDiv(-sum, scale);
  }

  /** Returns the part of a move that falls on some sequences. */
  public static int project(long move, int[] sequences) {
    int projected = 0;
    for (int i = 0; i < sequences.length; i++) {
      projected |= (int) (move >>> sequences[i] & 1) << i;
    }
    return projected;
  }
}
