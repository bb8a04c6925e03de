package dev.tierstar.posteriors;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.model.text.Limits;
import dev.tierstar.posteriors.scan.ForwardBackward;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Turns the probabilities of a family's parents into the weights of its distinct sequences. */
final class Weights {
  /** The weight of a certain pairing, where every pair is weighed or gaps are free. */
  static final int CERTAINTY = 200;

  /**
   * Taken off every weight, in that scale. Faint pairings among unrelated residues pull pairs every
   * way: they make no alignment more accurate, and its proof far longer.
   */
  private static final int DISCOUNT = 4;

  /** No weight times a length passes this, so that a pair's cost fits its tables. */
  private static final int MOST_TOTAL = 1 << 26;

  /** Beside the gap costs of all pairs, a weighed pair counts for as many as it stands for. */
  final int certainty;

  private final Copies copies;
  private final Evidence probabilities;
  private final Links links;
  private final int rows;
  private final int heaviest;

  /** By parent: its number among the probabilities, and how many rows are all of it. */
  private final int[] numbers;

  private final int[] wholes;

  /** {@code kinds} gives for each row which of the distinct sequences it is. */
  Weights(Copies copies, int[] numbers, Evidence probabilities, int[] kinds, CostModel costs) {
    this.copies = copies;
    this.numbers = numbers;
    this.probabilities = probabilities;
    this.wholes = new int[numbers.length];
    IntStream.of(kinds)
        .filter(copies::has)
        .mapToObj(copies::of)
        .filter(Copies.Place::whole)
        .forEach(place -> wholes[place.parent()]++);
    this.links = copies.areMany() ? fewLinks() : allLinks();
    boolean free = costs.equals(new CostModel(costs.matrix(), 0, 0, 0, 0, 0));
    this.rows = free && copies.areMany() ? 0 : kinds.length;
    this.heaviest = Math.min(Limits.MAX_WEIGHT, MOST_TOTAL / copies.longest);
    long count = copies.size();
    long share =
        copies.areMany()
            ? count * (count - 1) / 2 / Math.max(1, links.count())
            : count / copies.weighed().count();
    this.certainty =
        CERTAINTY * (free ? 1 : (int) Math.max(1, Math.min(share, heaviest / CERTAINTY)));
  }

  PairMatrices pack(int[] lengths, ArrayStore arrays, Workers workers) {
    int[] order =
        IntStream.range(0, lengths.length)
            .boxed()
            .sorted(Comparator.comparingInt(own -> copies.has(own) ? numberOf(own) : -1))
            .mapToInt(own -> own)
            .toArray();
    return new PairMatrices.Packer(links, lengths, arrays, this::of).pack(order, workers);
  }

  /** Returns a multiple of the weights that some probabilities give two stretches of their pair. */
  static SparseMatrix scaled(
      SparseMatrix probabilities, Copies.Place own, Copies.Place other, int times) {
    double scale = (CERTAINTY + DISCOUNT) / (double) ForwardBackward.ONE;
    SparseMatrix.Builder weights = new SparseMatrix.Builder(own.length(), other.length());
    for (int x = own.from(); x < own.to(); x++) {
      for (int entry = probabilities.start(x); entry < probabilities.start(x + 1); entry++) {
        int y = probabilities.column(entry);
        int weight = (int) Math.round(scale * probabilities.value(entry)) - DISCOUNT;
        if (weight > 0 && y >= other.from() && y < other.to()) {
          weights.add(x - own.from(), y - other.from(), weight * times);
        }
      }
    }
    return weights.build();
  }

  private SparseMatrix of(int first, int second) {
    Copies.Place own = copies.of(first);
    Copies.Place other = copies.of(second);
    return own.parent() == other.parent()
        ? overlap(own, other)
        : scaled(
            probabilities.matrix(numberOf(first), numberOf(second)),
            own,
            other,
            certainty / CERTAINTY);
  }

  private int numberOf(int sequence) {
    return numbers[copies.of(sequence).parent()];
  }

  private Links allLinks() {
    return Links.of(
        copies.size(),
        own ->
            copies.has(own)
                ? copies
                    .weighed()
                    .filter(
                        other ->
                            numberOf(own) == numberOf(other)
                                || probabilities.links.has(numberOf(own), numberOf(other)))
                    .toArray()
                : new int[0]);
  }

  /**
   * One sequence stands for each parent. Its copies and exact fragments are linked with it alone.
   */
  private Links fewLinks() {
    int[] standing = new int[numbers.length];
    copies
        .weighed()
        .filter(own -> copies.of(own).whole())
        .forEach(own -> standing[numberOf(own)] = own);
    return Links.of(
        copies.size(),
        own -> {
          if (!copies.has(own)) {
            return new int[0];
          }
          return standing[numberOf(own)] == own
              ? IntStream.of(probabilities.links.after(numberOf(own)))
                  .map(other -> standing[other])
                  .toArray()
              : new int[] {standing[numberOf(own)]};
        });
  }

  /** An exact fragment is tied to its parent more tightly than all other rows together can pull. */
  private SparseMatrix overlap(Copies.Place own, Copies.Place other) {
    int tie = Math.min(CERTAINTY * (1 + rows / wholes[own.parent()]), heaviest);
    int weight = own.whole() == other.whole() ? certainty : Math.max(certainty, tie);
    SparseMatrix.Builder weights = new SparseMatrix.Builder(own.length(), other.length());
    for (int at = Math.max(own.from(), other.from()); at < Math.min(own.to(), other.to()); at++) {
      weights.add(at - own.from(), at - other.from(), weight);
    }
    return weights.build();
  }
}
