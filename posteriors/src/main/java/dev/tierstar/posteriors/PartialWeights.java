package dev.tierstar.posteriors;

import java.util.Optional;
import java.util.function.Consumer;

/**
 * The probabilities that a family has part of the way to its weights. The rest of the way needs no
 * others.
 *
 * @param stages how many stages they have come through
 * @param family a hash of the sequences and of the pairs that were chosen among them
 * @param arrays hands them over, each array with the matrices of a few pairs
 */
public record PartialWeights(int stages, int family, Consumer<Consumer<int[]>> arrays) {
  /** Where stages outlast a run. */
  public interface Keeper {
    Keeper NONE =
        new Keeper() {
          @Override
          public Optional<PartialWeights> recovered() {
            return Optional.empty();
          }

          @Override
          public void reached(PartialWeights partial) {}
        };

    /** Returns the last stage that an earlier run kept. */
    Optional<PartialWeights> recovered();

    /** Hears of a new stage, whose arrays can be had until the next, or the weights, are made. */
    void reached(PartialWeights partial);
  }
}
