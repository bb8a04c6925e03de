package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import java.util.List;
import java.util.Optional;

/**
 * Finds a stretch that two sequences share and an alignment does not pair. That happens to reads
 * that overlap only at their ends, and beside long gaps, when the gaps cost more than the stretch
 * gains.
 *
 * <p>Only words that each sequence has once count, and a word is missed only if none of it is
 * paired. So a repeat, which can be paired in several ways, is no such stretch.
 */
public final class Overlaps {
  /** A shorter stretch may be shared by chance. */
  private static final int LEAST_RESIDUES = 20;

  /** Two rows, numbered from 0, and the residues of what they share. */
  public record Missed(int first, int second, int residues) {}

  private Overlaps() {}

  public static Optional<Missed> missed(Alignment alignment, Alphabet alphabet) {
    List<Anchors> words =
        alignment.sequences().stream().map(each -> Anchors.of(each.residues(), alphabet)).toList();
    List<int[]> columns = alignment.rows().stream().map(Columns::ofResidues).toList();
    for (int second = 1; second < words.size(); second++) {
      for (int first = 0; first < second; first++) {
        int residues =
            longestMissed(
                words.get(first).partners(words.get(second)),
                Anchors.wordLength(alphabet),
                columns.get(first),
                columns.get(second));
        if (residues >= LEAST_RESIDUES) {
          return Optional.of(new Missed(first, second, residues));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the most residues that missed words cover between two that are not missed. */
  private static int longestMissed(int[] partners, int word, int[] upper, int[] lower) {
    int longest = 0;
    for (int x = 0, covered = 0, last = -word; x < partners.length; x++) {
      int y = partners[x];
      if (y < 0) {
        continue;
      }
      boolean paired = false;
      for (int i = 0; i < word && !paired; i++) {
        paired = upper[x + i] == lower[y + i];
      }
      covered = paired ? 0 : covered + Math.min(word, x - last);
      last = x;
      longest = Math.max(longest, covered);
    }
    return longest;
  }
}
