package dev.tierstar.model.dna;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Finds a stretch that two nucleotide sequences share and an alignment leaves unpaired. That
 * happens to reads that overlap only at their ends, when end gaps cost more than the overlap gains.
 */
public final class Overlaps {
  /** Bases beyond the longest stretch that two random sequences are expected to share. */
  private static final int BEYOND_CHANCE = 12;

  /** Two rows, numbered from 0, and the length of what they share. */
  public record Missed(int first, int second, int bases) {}

  private Overlaps() {}

  /**
   * Returns a pair that shares a stretch over twice as long as any that the alignment pairs in it.
   */
  public static Optional<Missed> missed(Alignment alignment) {
    List<String> bases = alignment.sequences().stream().map(Sequence::residues).toList();
    List<String> rows =
        alignment.rows().stream()
            .map(row -> row.toUpperCase(Locale.ROOT).replace('U', 'T'))
            .toList();
    int longest = bases.stream().mapToInt(String::length).max().orElseThrow();
    for (int second = 1; second < rows.size(); second++) {
      Words words = new Words(bases.get(second), longest);
      for (int first = 0; first < second; first++) {
        int shared = words.longestStretchIn(bases.get(first));
        if (shared >= 2 * Words.chanceLength(longest) + BEYOND_CHANCE
            && shared > 2 * longestPaired(rows.get(first), rows.get(second))) {
          return Optional.of(new Missed(first, second, shared));
        }
      }
    }
    return Optional.empty();
  }

  private static int longestPaired(String upper, String lower) {
    int longest = 0;
    for (int column = 0, run = 0; column < upper.length(); column++) {
      run =
          upper.charAt(column) != lower.charAt(column)
              ? 0
              : upper.charAt(column) == '-' ? run : run + 1;
      longest = Math.max(longest, run);
    }
    return longest;
  }
}
