package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.SHARING_WARM_UP;
import static dev.tierstar.engine.config.Setting.SHARING_WORK;
import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.proof.OpenPieces;
import dev.tierstar.engine.proof.Piece;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.upperbound.PrimalHeuristic;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.Filter;
import dev.tierstar.heuristics.dual.FilteredBound;
import dev.tierstar.heuristics.dual.SavedPiece;
import dev.tierstar.heuristics.dual.SavedShares;
import dev.tierstar.heuristics.dual.Sharing;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shares the whole problem's costs between triples, round by round, until it can be filtered or
 * searched. A {@link FilteredPlan} works on what a filter leaves.
 */
final class SharedPlan {
  private final Proof proof;
  private final Piece whole;
  private final RunSettings run;
  private final Stepper steps;
  private final PrimalHeuristic primal;
  private final Covers covers;
  private final UnfilteredTrials unfiltered;
  private final OpenPieces pieces;
  private boolean possible;
  private boolean inUse;

  /** Null once the problem has been filtered under the cost of a known alignment. */
  private @Nullable SharingRounds rounds;

  private @Nullable FilteredPlan filtered;

  SharedPlan(Proof proof, RunSettings run, Stepper steps, PrimalHeuristic primal) {
    this.proof = proof;
    this.whole = proof.whole();
    this.run = run;
    this.steps = steps;
    this.primal = primal;
    this.covers = new Covers(proof, run);
    this.unfiltered = new UnfilteredTrials(whole, run, steps);
    this.pieces = new OpenPieces(proof);
    this.possible =
        !run.isCounted()
            && whole.problem().isPlain()
            && Set.of(Heuristic.AUTO, Heuristic.SHARED, Heuristic.ORDER)
                .contains(run.settings().heuristic())
            && Decomposition.suits(whole.problem());
  }

  /** Whether the shared bound may be used, and has not run out of room. */
  boolean isPossible() {
    return possible;
  }

  boolean isInUse() {
    return inUse;
  }

  /** Returns about the least that sharing will cost. */
  long expectedWork() {
    Problem problem = whole.problem();
    long residues = (long) covers.firstSize() * problem.lastLayer() / problem.size();
    return (long) run.policy().of(SHARING_WARM_UP) + run.policy().times(SHARING_WORK, residues);
  }

  /** Takes over from a weaker bound, and what the search under that was projected to cost. */
  void takeOver(UnfilteredTrials.Projection projection) {
    inUse = true;
    unfiltered.expect(projection);
  }

  /** Says whether it has proved the optimum. If not, it has run out of room. */
  boolean prove() {
    while (inUse) {
      if (advance()) {
        return true;
      }
    }
    steps.release();
    return false;
  }

  /** Takes up a checkpoint's tables, unless they need more memory than there is now. */
  void restore(Checkpoint checkpoint) {
    SavedBound saved = checkpoint.shared();
    Covers.Restored restored = saved == null ? null : covers.restore(saved).orElse(null);
    if (saved != null && restored != null) {
      rounds =
          restored.sharing().map(sharing -> new SharingRounds(whole, run, sharing)).orElse(null);
      for (SavedPiece piece : saved.pieces()) {
        pieces.add(piece.stretch(), FilteredBound.restore(restored.decomposition(), piece));
      }
      turnToPieces(restored.decomposition());
    }
    ResumePoint point = checkpoint.position();
    // A position in the whole problem holds under any bound.
    if (point != null
        && point.beamWidth() == 0
        && (!pieces.isEmpty() || checkpoint.stretch() == null)) {
      steps.hold(checkpoint);
    }
  }

  /** Puts the shares in the store, unless they are there. */
  @Nullable SavedBound save() {
    SavedShares shares = rounds == null ? null : rounds.sharing.save();
    if (filtered != null && !pieces.isEmpty()) {
      return filtered.save(shares);
    }
    return rounds == null ? null : SavedBound.of(rounds.decomposition.cover(), shares, List.of());
  }

  /** Returns the searches whose lists the store may hold. */
  Trials trials() {
    return filtered == null ? unfiltered.trials : filtered.trials().orElse(unfiltered.trials);
  }

  Map<String, Long> figures() {
    return pieces.figures();
  }

  /**
   * Solves the pieces if there are any, or else works on the whole. Says whether that has ended in
   * a proof.
   */
  private boolean advance() {
    if (!pieces.isEmpty()) {
      return requireNonNull(filtered).prove();
    }
    SharingRounds current = rounds;
    filtered = null;
    run.tablesTaken().accept(run.memory().sharing());
    if (current == null) {
      steps.take(
          Action.CHOOSE_TRIPLES,
          "sharing has not begun",
          () -> covers.first().ifPresentOrElse(this::start, this::giveUp));
      return false;
    }
    return steps.pending() != null && current.isWarm() && unfiltered.fit(current)
        ? search(current, "the checkpoint's search needs them")
        : round(current);
  }

  private boolean round(SharingRounds current) {
    findCores(current);
    filterIfDue(current);
    if (!pieces.isEmpty()) {
      return false;
    }
    steps.take(
        Action.IMPROVE_BOUND, "no filter has made the rounds needless", current.sharing::ascend);
    steps.take(
        Action.FOLLOW_THE_BOUND,
        "the shares have moved",
        () -> {
          primal.follow(current.sharing::pairings);
          current.end();
        });
    if (steps.pending() == null && unfiltered.isDue(current)) {
      if (search(current, "a search may now cost less than the rounds have")) {
        return true;
      }
    } else if (current.isStuck() && covers.hasLarger(current.decomposition)) {
      steps.take(
          Action.CHOOSE_TRIPLES,
          "the bound has stalled far from the best alignment",
          () -> covers.after(current.sharing).ifPresent(this::start));
    }
    if (current.equals(rounds) && current.isOutOfRoom() && !unfiltered.isLastResort()) {
      steps.take(
          Action.CHANGE_BOUND,
          "the bound has stalled, and its filter lacks room",
          () -> doWithoutAFilter(current));
    }
    return false;
  }

  private void findCores(SharingRounds current) {
    if (current.isExactDue()) {
      steps.take(
          Action.BOUND,
          "quick rounds prove nothing",
          () -> current.findCores(() -> proof.bound(current.sharing), true));
    } else {
      steps.take(
          Action.ESTIMATE_BOUND,
          "the shares need only the best paths",
          () -> current.findCores(() -> current.sharing.estimate().cost(), false));
    }
  }

  private void filterIfDue(SharingRounds current) {
    boolean resuming = steps.pending() != null;
    boolean canSearch = !resuming && current.isWarm() && unfiltered.fit(current);
    current
        .nextCeiling(
            resuming, canSearch ? unfiltered.projection(current) : Double.POSITIVE_INFINITY)
        .ifPresent(
            ceiling ->
                steps.take(
                    Action.FILTER,
                    ceiling < whole.cost()
                        ? "the bound has stalled, so a ceiling of " + ceiling + " is tried"
                        : "the gap is small enough",
                    () -> filter(current, ceiling)));
  }

  private void filter(SharingRounds current, long ceiling) {
    whole.context().status().enter("filtering");
    Filter.Result result = proof.filter(current.sharing, ceiling);
    current.filtered(result);
    if (result.piece().isPresent()) {
      current.end();
      pieces.add(whole.problem().stretch(), result.piece().get());
      turnToPieces(current.decomposition);
    }
  }

  private void turnToPieces(Decomposition decomposition) {
    decomposition.release();
    filtered =
        new FilteredPlan(
            pieces,
            decomposition,
            run,
            steps,
            () -> rounds == null ? 0 : rounds.sharing.bytes(),
            this::dropRounds);
  }

  private boolean search(SharingRounds current, String reason) {
    boolean proved = unfiltered.search(current, reason);
    if (proved) {
      dropRounds();
    }
    return proved;
  }

  private void doWithoutAFilter(SharingRounds current) {
    covers.warnOfRoom(current.decomposition);
    if (!unfiltered.takeOver(current)) {
      giveUp();
    }
  }

  private void start(Sharing sharing) {
    dropRounds();
    rounds = new SharingRounds(whole, run, sharing);
  }

  private void giveUp() {
    possible = false;
    inUse = false;
    dropRounds();
  }

  private void dropRounds() {
    if (rounds != null) {
      rounds.sharing.drop();
      rounds = null;
    }
  }
}
