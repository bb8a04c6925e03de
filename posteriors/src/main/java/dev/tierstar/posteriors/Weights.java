package dev.tierstar.posteriors;

import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.scan.ForwardBackward;
import java.util.stream.IntStream;

/** Turns the probabilities of a family's parents into the weights of its distinct sequences. */
final class Weights {
  /** The weight of a certain pairing, where every pair is weighed. */
  static final int CERTAINTY = 200;

  /**
   * Taken off every weight, in that scale. Faint pairings among unrelated residues pull pairs every
   * way: they make no alignment more accurate, and its proof far longer.
   */
  private static final int DISCOUNT = 4;

  /** No weight times a length passes this, so that a pair's cost fits its tables. */
  private static final int MOST_TOTAL = 1 << 26;

  final Links links;

  /** Where only some pairs are weighed, each counts for as many as it stands for. */
  final int certainty;

  private final Copies copies;
  private final int rows;
  private final int longest;

  /** By parent: its number among the probabilities, and how many rows are all of it. */
  private final int[] numbers;

  private final int[] wholes;

  /** {@code kinds} gives for each row which of the distinct sequences it is. */
  Weights(Copies copies, int[] numbers, Links ofParents, int[] kinds) {
    this.copies = copies;
    this.rows = kinds.length;
    this.longest = copies.parents.get(0).length();
    this.numbers = numbers;
    this.wholes = new int[numbers.length];

    IntStream.of(kinds)
        .mapToObj(copies::of)
        .filter(Copies.Place::whole)
        .forEach(place -> wholes[place.parent()]++);
    int count = copies.size();
    boolean many = count > PairChoice.ALL_UP_TO;
    this.links = linksOf(ofParents, many);
    long share = !many || links.count() == 0 ? 1 : count * (count - 1L) / 2 / links.count();
    this.certainty =
        CERTAINTY * (int) Math.max(1, Math.min(share, MOST_TOTAL / CERTAINTY / longest));
  }

  /** Returns the weights of a linked pair. */
  SparseMatrix of(int first, int second, Evidence probabilities) {
    Copies.Place own = copies.of(first);
    Copies.Place other = copies.of(second);
    return own.parent() == other.parent()
        ? overlap(own, other)
        : scaled(probabilities.matrix(numbers[own.parent()], numbers[other.parent()]), own, other);
  }

  /** Among many sequences, an exact fragment is linked with its parent alone. */
  private Links linksOf(Links ofParents, boolean many) {
    if (!many && ofParents.areAll()) {
      return Links.all(copies.size());
    }
    return Links.all(copies.size())
        .where(
            (first, second) -> {
              Copies.Place own = copies.of(first);
              Copies.Place other = copies.of(second);
              return own.parent() == other.parent()
                  ? !many || own.whole() || other.whole()
                  : (!many || (own.whole() && other.whole()))
                      && ofParents.has(numbers[own.parent()], numbers[other.parent()]);
            });
  }

  /** An exact fragment is tied to its parent more tightly than all other rows together can pull. */
  private SparseMatrix overlap(Copies.Place own, Copies.Place other) {
    int tie = Math.min(CERTAINTY * (1 + rows / wholes[own.parent()]), MOST_TOTAL / longest);
    int weight = own.whole() == other.whole() ? certainty : Math.max(certainty, tie);
    SparseMatrix.Builder weights = new SparseMatrix.Builder(own.length(), other.length());
    for (int at = Math.max(own.from(), other.from()); at < Math.min(own.to(), other.to()); at++) {
      weights.add(at - own.from(), at - other.from(), weight);
    }
    return weights.build();
  }

  private SparseMatrix scaled(SparseMatrix probabilities, Copies.Place own, Copies.Place other) {
    double scale = (CERTAINTY + DISCOUNT) / (double) ForwardBackward.ONE;
    SparseMatrix.Builder weights = new SparseMatrix.Builder(own.length(), other.length());
    for (int x = own.from(); x < own.to(); x++) {
      for (int entry = probabilities.start(x); entry < probabilities.start(x + 1); entry++) {
        int y = probabilities.column(entry);
        int weight = (int) Math.round(scale * probabilities.value(entry)) - DISCOUNT;
        if (weight > 0 && y >= other.from() && y < other.to()) {
          weights.add(x - own.from(), y - other.from(), weight * (certainty / CERTAINTY));
        }
      }
    }
    return weights.build();
  }
}
