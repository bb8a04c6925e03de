package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.GuideTree;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.SharedWords;
import dev.tierstar.model.lattice.Similarity;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.text.Declared;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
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

  private static final int REPRESENTATIVES = 14;
  private static final int NEIGHBOURS = 6;

  /**
   * A representative that has this share of a sequence's words is near enough. Without such a limit
   * they would all come from the largest groups of close relatives.
   */
  private static final float NEAR = 0.15f;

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
        Links.where(
            count,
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
    int count = residues.size();
    SharedWords words =
        new SharedWords(
            Declared.as(
                Optional.of(alphabet),
                residues.stream().map(each -> new Sequence("", each)).toList()),
            workers);
    float[][] alike = new float[count][count];
    workers.forEach(
        count,
        first -> {
          workers.poll();
          IntToDoubleFunction withOther = words.of(first);
          for (int second = first + 1; second < count; second++) {
            alike[first][second] = (float) withOther.applyAsDouble(second);
            alike[second][first] = alike[first][second];
          }
        });
    // Relatives are then mostly next to each other, and read as one run.
    List<Integer> order =
        new ArrayList<>(GuideTree.leaves(count, one -> other -> alike[one][other]));
    List<Integer> representatives = representatives(residues, alike, workers);
    order.removeAll(representatives);
    order.addAll(representatives);
    return new PairChoice(
        order, Links.of(workers.map(order, own -> partners(order, own, alike[own]))));
  }

  /** Takes in turn the sequence that adds most to how near all others are to one that is taken. */
  private static List<Integer> representatives(
      List<String> residues, float[][] alike, Workers workers) {
    int[] lengths = residues.stream().mapToInt(String::length).toArray();
    Similarity nearness =
        taken ->
            other ->
                Math.min(
                    NEAR,
                    alike[taken][other] * Math.min(1, lengths[taken] / (float) lengths[other]));
    double[] nearest = new double[lengths.length];
    List<Integer> taken = new ArrayList<>();
    while (taken.size() < REPRESENTATIVES) {
      workers.poll();
      double[] gains = new double[lengths.length];
      for (int own = 0; own < gains.length; own++) {
        IntToDoubleFunction near = nearness.of(own);
        for (int other = 0; other < gains.length; other++) {
          gains[own] += Math.max(0, near.applyAsDouble(other) - nearest[other]);
        }
      }
      int best =
          IntStream.range(0, gains.length)
              .boxed()
              .filter(own -> !taken.contains(own))
              .max(Comparator.comparingDouble(own -> gains[own]))
              .orElseThrow();
      Arrays.setAll(
          nearest, other -> Math.max(nearest[other], nearness.of(best).applyAsDouble(other)));
      taken.add(best);
    }
    return taken;
  }

  /** Returns a sequence's partners, by their places in the order. */
  private static BitSet partners(List<Integer> order, int own, float[] alike) {
    BitSet partners = new BitSet();
    partners.set(alike.length - REPRESENTATIVES, alike.length);
    IntStream.range(0, alike.length)
        .filter(place -> order.get(place) != own)
        .boxed()
        .sorted(Comparator.comparingDouble(place -> -alike[order.get(place)]))
        .limit(NEIGHBOURS)
        .forEach(partners::set);
    return partners;
  }
}
