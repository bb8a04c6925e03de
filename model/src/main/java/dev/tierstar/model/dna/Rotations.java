package dev.tierstar.model.dna;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Anchors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds circular molecules that were written from different starts. */
public final class Rotations {
  /** Each of two swapped parts must share so many words, which is no chance. */
  private static final int LEAST_ANCHORS = 8;

  /** Two sequences, each of which begins with what the other ends with. */
  public record Rotated(Sequence first, Sequence second) {}

  private Rotations() {}

  /** Compares each nucleotide sequence with the longest. */
  public static Optional<Rotated> among(List<Sequence> sequences) {
    Sequence longest =
        sequences.stream()
            .max(Comparator.comparingInt(each -> each.residues().length()))
            .orElseThrow();
    Anchors words = anchors(longest.residues());
    return sequences.stream()
        .filter(other -> areSwapped(longest.residues(), other.residues(), words))
        .findFirst()
        .map(other -> new Rotated(longest, other));
  }

  /** The longest chain of words covers one part, and the other lies on opposite sides of it. */
  private static boolean areSwapped(String first, String second, Anchors ofFirst) {
    int[] partners = ofFirst.partners(anchors(second));
    int[] chain = IntStream.range(0, partners.length).filter(x -> partners[x] >= 0).toArray();
    if (chain.length < LEAST_ANCHORS) {
      return false;
    }
    int start = chain[0];
    int end = chain[chain.length - 1];
    return areAlike(first.substring(end), second.substring(0, partners[start]))
        || areAlike(first.substring(0, start), second.substring(partners[end]));
  }

  private static boolean areAlike(String first, String second) {
    return Arrays.stream(anchors(first).partners(anchors(second))).filter(y -> y >= 0).count()
        >= LEAST_ANCHORS;
  }

  private static Anchors anchors(String bases) {
    return Anchors.of(bases, Alphabet.DNA);
  }
}
