package dev.tierstar.posteriors;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.model.library.PairMatrices;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A family as its distinct <em>parents</em>, of which each sequence is a copy or an exact fragment.
 * The parents and their order depend on the residues alone.
 */
final class Copies {
  /** A shorter stretch may be in an unrelated sequence by chance. */
  private static final int LEAST_AMINO_ACIDS = 8;

  private static final int LEAST_BASES = 18;

  /** Fragments are sought in about so many pairs, and so in a vast family only in its longest. */
  private static final int MOST_PAIRS = Grouping.VAST * Grouping.VAST;

  /** Where a sequence lies in its parent. */
  record Place(int parent, int from, int to, boolean whole) {
    int length() {
      return to - from;
    }
  }

  final List<String> parents = new ArrayList<>();

  /** The length of the longest sequence, weighed or not. */
  final int longest;

  private final Map<Integer, Place> places = new LinkedHashMap<>();
  private final int size;

  /** Only the weighed sequences get a place. */
  Copies(List<Sequence> sequences, BitSet weighed, Alphabet alphabet) {
    boolean dna = alphabet == Alphabet.DNA;
    this.size = sequences.size();
    this.longest = IntStream.of(PairMatrices.lengths(sequences)).max().orElseThrow();
    Map<String, List<Integer>> byLetters =
        new TreeMap<>(
            Comparator.comparingInt(String::length)
                .reversed()
                .thenComparing(Comparator.naturalOrder()));
    weighed.stream()
        .forEach(
            own -> {
              String letters = sequences.get(own).residues().toUpperCase(Locale.ROOT);
              byLetters
                  .computeIfAbsent(
                      dna ? letters.replace('U', 'T') : letters, unused -> new ArrayList<>())
                  .add(own);
            });
    byLetters.forEach(
        (letters, owners) -> {
          boolean mayBeFragment = letters.length() >= (dna ? LEAST_BASES : LEAST_AMINO_ACIDS);
          Place place = place(letters, mayBeFragment ? MOST_PAIRS / byLetters.size() : 0);
          owners.forEach(own -> places.put(own, place));
        });
  }

  boolean has(int sequence) {
    return places.containsKey(sequence);
  }

  Place of(int sequence) {
    return requireNonNull(places.get(sequence));
  }

  IntStream weighed() {
    return places.keySet().stream().mapToInt(own -> own);
  }

  /** Whether the weighed sequences are too many for all their pairs to be. */
  boolean areMany() {
    return places.size() > PairChoice.ALL_UP_TO;
  }

  boolean hasFragments() {
    return places.values().stream().anyMatch(place -> !place.whole());
  }

  /** Returns the number of sequences. */
  int size() {
    return size;
  }

  /** Looks in so many parents. A stretch that one has twice is left to the pair model. */
  private Place place(String own, int tries) {
    for (int parent = 0; parent < Math.min(tries, parents.size()); parent++) {
      String longer = parents.get(parent);
      int from = longer.indexOf(own);
      if (from >= 0 && longer.indexOf(own, from + 1) < 0) {
        return new Place(parent, from, from + own.length(), false);
      }
    }
    parents.add(own);
    return new Place(parents.size() - 1, 0, own.length(), true);
  }
}
