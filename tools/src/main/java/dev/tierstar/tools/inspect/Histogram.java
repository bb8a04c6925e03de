package dev.tierstar.tools.inspect;

import java.util.ArrayList;
import java.util.List;

/** Counts values in bins that widen as needed, so that any stream fits in a few of them. */
final class Histogram {
  /** Both ends are included. */
  record Bin(long from, long to, long states) {}

  private static final int MOST_BINS = 20;

  private long[] counts = new long[MOST_BINS];
  private int shift;
  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;

  void add(long value) {
    if (value < least || value > greatest) {
      List<Bin> before = bins();
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
      while ((greatest >> shift) - (least >> shift) >= MOST_BINS) {
        shift++;
      }
      counts = new long[MOST_BINS];
      before.forEach(bin -> counts[index(bin.from)] += bin.states);
    }
    counts[index(value)]++;
  }

  List<Bin> bins() {
    List<Bin> bins = new ArrayList<>();
    for (long bin = least >> shift; least <= greatest && bin <= greatest >> shift; bin++) {
      long from = Math.max(least, bin << shift);
      bins.add(new Bin(from, Math.min(greatest, ((bin + 1) << shift) - 1), counts[index(from)]));
    }
    return bins;
  }

  private int index(long value) {
    return (int) ((value >> shift) - (least >> shift));
  }
}
