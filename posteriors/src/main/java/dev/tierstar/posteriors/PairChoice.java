package dev.tierstar.posteriors;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.tree.Neighbours;
import dev.tierstar.model.tree.SharedWords;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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
  /** Up to so many sequences all pairs are weighed, as a search of their lattice needs them. */
  static final int ALL_UP_TO = Problem.LATTICE;

  static PairChoice of(List<String> given, Alphabet alphabet, Workers workers) {
    int count = given.size();
    if (count <= ALL_UP_TO) {
      return new PairChoice(given, IntStream.range(0, count).toArray(), Links.all(count));
    }
    SharedWords words =
        new SharedWords(
            given.stream().map(each -> new Sequence("", each)).toList(), alphabet, workers);
    List<int[]> chosen = Neighbours.chosen(words, workers);
    int[] order = depthFirst(chosen);
    int[] numbers = new int[count];
    IntStream.range(0, count).forEach(number -> numbers[order[number]] = number);
    return new PairChoice(
        IntStream.of(order).mapToObj(given::get).toList(),
        numbers,
        Links.of(
            count,
            own -> IntStream.of(chosen.get(order[own])).map(other -> numbers[other]).toArray()));
  }

  /** Walks the tree in which each sequence hangs from the first that it has chosen. */
  private static int[] depthFirst(List<int[]> chosen) {
    Map<Integer, List<Integer>> below =
        IntStream.range(0, chosen.size())
            .boxed()
            .collect(
                Collectors.groupingBy(own -> IntStream.of(chosen.get(own)).findFirst().orElse(-1)));
    Deque<Integer> waiting = new ArrayDeque<>(requireNonNull(below.get(-1)));
    int[] order = new int[chosen.size()];
    for (int at = 0; at < order.length; at++) {
      order[at] = waiting.pop();
      below.getOrDefault(order[at], List.of()).forEach(waiting::push);
    }
    return order;
  }
}
