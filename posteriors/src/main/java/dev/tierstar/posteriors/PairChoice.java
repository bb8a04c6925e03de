package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.tree.GuideTree;
import dev.tierstar.model.tree.Neighbours;
import dev.tierstar.model.tree.SharedWords;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The pairs of a family that get a model. In a large family, each sequence is paired with its
 * nearest neighbours, and with representatives that between them resemble as many as they can. So
 * it is within a large alignment whose columns are kept, since its own pairs only serve as
 * evidence.
 *
 * @param order the sequences as the links number them. Representatives come last, since the earlier
 *     sequence of a pair gathers its votes, and a representative would gather them from everyone.
 */
record PairChoice(List<Integer> order, Links links) {
  /** Up to so many distinct sequences, every pair is weighed. */
  static final int ALL_UP_TO = 200;

  /** The home of a sequence that is in no large kept alignment. */
  private static final int LOOSE = -1;

  /**
   * Chooses among a family's parents. {@code kinds} gives for each row which of the distinct
   * sequences it is, and the first rows are those of the kept alignments.
   */
  static PairChoice of(
      Copies copies, int[] kinds, List<Alignment> kept, Alphabet alphabet, Workers workers) {
    List<String> residues = copies.parents;
    int count = residues.size();
    int[] homes = homes(copies, kinds, kept);
    if (count > ALL_UP_TO) {
      return few(residues, alphabet, workers);
    } else if (count <= Problem.LATTICE || IntStream.of(homes).allMatch(home -> home == LOOSE)) {
      return new PairChoice(IntStream.range(0, count).boxed().toList(), Links.all(count));
    }
    PairChoice few = few(residues, alphabet, workers);
    int[] amongFew = few.numbers();
    List<Integer> order =
        few.order.stream().sorted(Comparator.comparing(own -> homes[own] == LOOSE)).toList();
    return new PairChoice(
        order,
        Links.all(count)
            .where(
                (first, second) -> {
                  int one = order.get(first);
                  int other = order.get(second);
                  return homes[one] == LOOSE
                      || homes[one] != homes[other]
                      || few.links.has(amongFew[one], amongFew[other]);
                }));
  }

  /** Returns each sequence's number in the links. */
  int[] numbers() {
    int[] numbers = new int[order.size()];
    IntStream.range(0, numbers.length).forEach(i -> numbers[order.get(i)] = i);
    return numbers;
  }

  /**
   * Gives each parent the large kept alignment that has all its copies and fragments, if any does.
   */
  private static int[] homes(Copies copies, int[] kinds, List<Alignment> kept) {
    int[] ofRows = new int[kinds.length];
    Arrays.fill(ofRows, LOOSE);
    for (int home = 0, row = 0; home < kept.size(); row += kept.get(home++).rows().size()) {
      int rows = kept.get(home).rows().size();
      Arrays.fill(ofRows, row, row + rows, rows > Problem.LATTICE ? home : LOOSE);
    }
    Map<Integer, Integer> homes = new TreeMap<>();
    for (int row = 0; row < kinds.length; row++) {
      homes.merge(
          copies.of(kinds[row]).parent(),
          ofRows[row],
          (one, other) -> one.equals(other) ? one : LOOSE);
    }
    return homes.values().stream().mapToInt(home -> home).toArray();
  }

  private static PairChoice few(List<String> residues, Alphabet alphabet, Workers workers) {
    SharedWords words =
        new SharedWords(
            residues.stream().map(each -> new Sequence("", each)).toList(), alphabet, workers);
    Links links = Neighbours.few(words, 24, workers);
    int[] order = GuideTree.leaves(GuideTree.of(links, words, workers));
    PairChoice ordered = new PairChoice(IntStream.of(order).boxed().toList(), links);
    int[] numbers = ordered.numbers();
    return new PairChoice(
        ordered.order,
        Links.of(
            order.length,
            own -> IntStream.of(links.of(order[own])).map(other -> numbers[other]).toArray()));
  }
}
