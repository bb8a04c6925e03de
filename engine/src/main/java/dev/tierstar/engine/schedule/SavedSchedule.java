package dev.tierstar.engine.schedule;

import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.model.lattice.Stretch;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The schedule's part of a checkpoint.
 *
 * @param effort what it is prepared to spend on its next step
 * @param committed whether the algorithm has been started with the intent to finish
 * @param stretch the piece that the algorithm was last given, or null for the whole problem
 */
public record SavedSchedule(
    long effort,
    boolean committed,
    @Nullable Stretch stretch,
    @Nullable SavedBound shared,
    @Nullable SavedProof order) {

  Set<Long> tables() {
    return shared != null ? shared.tables() : order != null ? order.tables() : Set.of();
  }
}
