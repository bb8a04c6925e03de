package dev.tierstar.engine;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One input of {@link Aligner#alignAll}, and the place for its outcome. Different families are
 * called from several threads at once. An exception from {@link #aligned} or {@link #failed} ends
 * the whole batch.
 */
public interface Family {
  /**
   * Returns the sequences. A hard family is asked twice, so that none need be held while it waits.
   */
  List<Sequence> sequences(Consumer<String> warnings);

  /** Returns costs for the alphabet that will be searched, to use in place of the aligner's. */
  default Optional<CostModel> costs(Alphabet alphabet) {
    return Optional.empty();
  }

  /** Takes the result, and the warnings of reading and aligning. */
  void aligned(Result result, List<String> warnings);

  /**
   * Takes what kept it from a result: an {@link InputException}, a {@link SearchException}, an
   * {@link UnprovedException}, or whatever {@link #sequences} threw.
   */
  void failed(RuntimeException cause);

  /** Hears how the search stands, if the family is hard. */
  default void progress(Progress progress) {}
}
