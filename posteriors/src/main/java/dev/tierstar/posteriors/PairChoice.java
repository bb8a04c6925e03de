package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.tree.GuideTree;
import dev.tierstar.model.tree.Neighbours;
import dev.tierstar.model.tree.SharedWords;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pairs of a family that get a model. Where those are not all, relatives get neighbouring
 * numbers, so that the work goes through one neighbourhood at a time.
 *
 * @param sequences as the links number them
 * @param numbers by sequence, as they were given: its number
 */
@SuppressWarnings("ArrayRecordComponent")
record PairChoice(List<String> sequences, int[] numbers, Links links) {
  static PairChoice of(List<String> given, Alphabet alphabet, Workers workers) {
    int count = given.size();
    if (count <= Neighbours.ALL_UP_TO) {
      return new PairChoice(given, IntStream.range(0, count).toArray(), Links.all(count));
    }
    SharedWords words =
        new SharedWords(
            given.stream().map(each -> new Sequence("", each)).toList(), alphabet, workers);
    Links links = Neighbours.of(words, workers);
    int[] order = GuideTree.leaves(GuideTree.of(links, words, workers));
    int[] numbers = new int[count];
    IntStream.range(0, count).forEach(number -> numbers[order[number]] = number);
    return new PairChoice(
        IntStream.of(order).mapToObj(given::get).toList(),
        numbers,
        Links.of(
            count,
            own -> IntStream.of(links.after(order[own])).map(other -> numbers[other]).toArray()));
  }
}
