package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A family as its distinct <em>parents</em>, of which each sequence is a copy or an exact fragment.
 * The parents and their order depend on the residues alone.
 */
final class Copies {
  /** A shorter stretch may be in an unrelated sequence by chance. */
  private static final int LEAST_AMINO_ACIDS = 8;

  private static final int LEAST_BASES = 18;

  /** Where a sequence lies in its parent. */
  record Place(int parent, int from, int to, boolean whole) {
    int length() {
      return to - from;
    }
  }

  final List<String> parents = new ArrayList<>();
  private final Place[] places;

  Copies(List<Sequence> sequences, Alphabet alphabet) {
    boolean dna = alphabet == Alphabet.DNA;
    List<String> letters =
        sequences.stream()
            .map(each -> each.residues().toUpperCase(Locale.ROOT))
            .map(each -> dna ? each.replace('U', 'T') : each)
            .toList();
    Comparator<String> longestFirst =
        Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder());
    this.places = new Place[letters.size()];
    for (int own :
        IntStream.range(0, places.length)
            .boxed()
            .sorted(Comparator.comparing(letters::get, longestFirst))
            .toList()) {
      places[own] = place(letters.get(own), dna ? LEAST_BASES : LEAST_AMINO_ACIDS);
    }
  }

  Place of(int sequence) {
    return places[sequence];
  }

  boolean hasFragments() {
    return Stream.of(places).anyMatch(place -> !place.whole());
  }

  /** Returns the number of sequences. */
  int size() {
    return places.length;
  }

  /** A stretch that a parent has twice is left to the pair model. */
  private Place place(String own, int leastFragment) {
    for (int parent = 0; parent < parents.size(); parent++) {
      String longer = parents.get(parent);
      boolean whole = longer.length() == own.length();
      int from = whole || own.length() >= leastFragment ? longer.indexOf(own) : -1;
      if (from >= 0 && longer.indexOf(own, from + 1) < 0) {
        return new Place(parent, from, from + own.length(), whole);
      }
    }
    parents.add(own);
    return new Place(parents.size() - 1, 0, own.length(), true);
  }
}
