package dev.tierstar.engine.status;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Counts values in bins that widen as needed, so that any stream fits in a few of them. */
public final class Histogram {
  /** Both ends are included. The names of these components are part of the store format. */
  public record Bin(long from, long to, long states) {}

  private final int mostBins;

  /** A ring, so that a new least value moves no count. */
  private final long[] counts;

  private int shift;
  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;

  public Histogram(int mostBins) {
    this.mostBins = mostBins;
    this.counts = new long[Integer.highestOneBit(2 * mostBins - 1)];
  }

  public void add(long value) {
    if (value < least || value > greatest) {
      reach(value);
    }
    counts[index(value)]++;
  }

  /** Adds the bins of a histogram that may have at least as many, and returns this one. */
  public Histogram addAll(List<Bin> bins) {
    for (Bin bin : bins) {
      reach(bin.from);
      reach(bin.to);
    }
    bins.forEach(bin -> counts[index(bin.from)] += bin.states);
    return this;
  }

  /** Returns the bins from the least value to the greatest, the empty ones included. */
  public List<Bin> bins() {
    List<Bin> bins = new ArrayList<>();
    for (long bin = least >> shift; least <= greatest && bin <= greatest >> shift; bin++) {
      long from = Math.max(least, bin << shift);
      bins.add(new Bin(from, Math.min(greatest, ((bin + 1) << shift) - 1), counts[index(from)]));
    }
    return bins;
  }

  private void reach(long value) {
    long low = Math.min(least, value);
    long high = Math.max(greatest, value);
    while ((high >> shift) - (low >> shift) >= mostBins) {
      List<Bin> narrower = bins();
      shift++;
      Arrays.fill(counts, 0);
      narrower.forEach(bin -> counts[index(bin.from)] += bin.states);
    }
    least = low;
    greatest = high;
  }

  private int index(long value) {
    return (int) (value >> shift) & (counts.length - 1);
  }
}
