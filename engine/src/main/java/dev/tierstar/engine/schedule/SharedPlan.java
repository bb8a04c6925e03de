package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.GUIDED_SHARE;
import static dev.tierstar.engine.config.Setting.SHARING_WARM_UP;
import static dev.tierstar.engine.config.Setting.SHARING_WORK;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.OpenPieces;
import dev.tierstar.engine.proof.Piece;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.upperbound.Beams;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.Filter;
import dev.tierstar.heuristics.dual.FilteredBound;
import dev.tierstar.heuristics.dual.SavedShares;
import dev.tierstar.heuristics.dual.Sharing;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shares the whole problem's costs between triples, round by round, until it can be filtered or
 * searched. A {@link FilteredPlan} works on what a filter leaves.
 */
final class SharedPlan implements Plan {
  private final Proof proof;
  private final Piece whole;
  private final SearchContext context;
  private final RunSettings run;
  private final Policy policy;
  private final Agenda agenda;
  private final UpperBoundSearch upperBounds;
  private final Beams coreBeams;
  private final Covers covers;
  private final UnfilteredTrials unfiltered;
  private final OpenPieces pieces;
  private boolean possible;
  private boolean inUse;

  /** Null once the problem has been filtered under the cost of a known alignment. */
  private @Nullable SharingRounds rounds;

  private @Nullable FilteredPlan filtered;

  SharedPlan(Proof proof, RunSettings run, Agenda agenda, UpperBoundSearch upperBounds) {
    this.proof = proof;
    this.whole = proof.whole();
    this.context = whole.context();
    this.run = run;
    this.policy = run.policy();
    this.agenda = agenda;
    this.upperBounds = upperBounds;
    this.coreBeams = new Beams(context.withoutCheckpoints(), policy);
    this.covers = new Covers(proof, run);
    this.unfiltered = new UnfilteredTrials(whole, run, agenda);
    this.pieces = new OpenPieces(proof);
    this.possible =
        !run.isCounted()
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
    return (long) policy.of(SHARING_WARM_UP) + policy.times(SHARING_WORK, residues);
  }

  /** Takes over from a weaker bound, and what the search under that was projected to cost. */
  void takeOver(UnfilteredTrials.Projection projection) {
    inUse = true;
    unfiltered.expect(projection);
  }

  /** Takes up a checkpoint's tables, unless they need more memory than there is now. */
  void resume(Checkpoint checkpoint) {
    SavedBound saved = checkpoint.shared();
    Covers.Restored restored = saved == null ? null : covers.restore(saved).orElse(null);
    if (saved != null && restored != null) {
      rounds =
          restored.sharing().map(sharing -> new SharingRounds(whole, run, sharing)).orElse(null);
      saved
          .pieces()
          .forEach(
              piece ->
                  pieces.add(
                      piece.stretch(), FilteredBound.restore(restored.decomposition(), piece)));
      turnToPieces(restored.decomposition());
    }
    ResumePoint point = checkpoint.position();
    // A position in the whole problem holds under any bound.
    if (point != null
        && point.beamWidth() == 0
        && (!pieces.isEmpty() || checkpoint.stretch() == null)) {
      agenda.hold(checkpoint);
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

  @Override
  public List<Choice> round() {
    SharingRounds current = rounds;
    filtered = null;
    run.tablesTaken().accept(run.memory().sharing());
    if (!inUse) {
      agenda.release();
      return List.of();
    } else if (current == null) {
      return List.of(this::chooseTriples);
    } else if (agenda.pending() != null && current.isWarm() && unfiltered.fit(current)) {
      return List.of(
          () -> unfiltered.fill(current, "the checkpoint's search needs them"), this::search);
    }
    return List.of(
        () -> findCores(current),
        () -> filter(current),
        () ->
            Action.IMPROVE_BOUND.on(
                whole, "no filter has made the rounds needless", current.sharing::ascend),
        () -> followTheBound(current),
        () -> changeCourse(current),
        this::search,
        () -> checkRoom(current));
  }

  private Decision chooseTriples() {
    return Action.CHOOSE_TRIPLES.on(
        whole,
        "sharing has not begun",
        () -> covers.first().ifPresentOrElse(this::start, this::giveUp));
  }

  private Decision findCores(SharingRounds current) {
    return current.isExactDue()
        ? Action.BOUND.on(
            whole,
            "quick rounds prove nothing",
            () -> current.findCores(() -> proof.bound(current.sharing), true))
        : Action.ESTIMATE_BOUND.on(
            whole,
            "the shares need only the best paths",
            () -> current.findCores(() -> current.sharing.estimate().cost(), false));
  }

  private @Nullable Decision filter(SharingRounds current) {
    boolean resuming = agenda.pending() != null;
    OptionalLong ceiling =
        current.nextCeiling(
            resuming,
            !resuming && current.isWarm() && unfiltered.fit(current)
                ? unfiltered.projection(current)
                : Double.POSITIVE_INFINITY);
    if (ceiling.isEmpty()) {
      return null;
    }
    return Action.FILTER.on(
        whole,
        ceiling.getAsLong() < whole.cost()
            ? "the bound has stalled, so a ceiling of " + ceiling.getAsLong() + " is tried"
            : "the gap is small enough",
        () -> {
          context.status().enter("filtering");
          Filter.Result result = proof.filter(current.sharing, ceiling.getAsLong());
          current.filtered(result);
          if (result.piece().isPresent()) {
            current.end();
            pieces.add(whole.problem().stretch(), result.piece().get());
            turnToPieces(current.decomposition);
          }
        });
  }

  /**
   * While the triples disagree, an alignment can only follow their mean. Once they nearly agree, a
   * beam finds the best one that their cores hold.
   */
  private Decision followTheBound(SharingRounds current) {
    boolean agreed = current.nearlyAgree();
    long work = policy.times(GUIDED_SHARE, current.coresWork());
    return Action.FOLLOW_THE_BOUND.on(
        whole,
        agreed ? "the triples nearly agree" : "the shares have moved",
        () -> {
          if (!agreed) {
            upperBounds.follow(current.sharing::pairings, work);
          } else if (agenda.pending() == null) {
            current.decomposition.release();
            try (Slabs slabs = new Slabs(context.tables(), current.decomposition.room().slabs())) {
              coreBeams.run(
                  current.sharing.coreGuide(whole.cost(), slabs),
                  work,
                  (done, left) -> done < current.coresWork());
            }
          }
          current.end();
        });
  }

  private @Nullable Decision changeCourse(SharingRounds current) {
    if (agenda.pending() == null && unfiltered.isDue(current)) {
      return unfiltered.fill(current, "a search may now cost less than the rounds have");
    }
    return current.isStuck() && covers.hasLarger(current.decomposition)
        ? Action.CHOOSE_TRIPLES.on(
            whole,
            "the bound has stalled far from the best alignment",
            () -> covers.after(current.sharing).ifPresent(this::start))
        : null;
  }

  private @Nullable Decision search() {
    return unfiltered.search(this::dropRounds);
  }

  private @Nullable Decision checkRoom(SharingRounds current) {
    if (!current.isOutOfRoom() || unfiltered.isLastResort()) {
      return null;
    }
    return Action.CHANGE_BOUND.on(
        whole,
        "the bound has stalled, and its filter lacks room",
        () -> {
          covers.warnOfRoom(current.decomposition);
          if (!unfiltered.takeOver(current)) {
            giveUp();
          }
        });
  }

  private void turnToPieces(Decomposition decomposition) {
    decomposition.release();
    filtered =
        new FilteredPlan(pieces, decomposition, run, agenda, this::roundsBytes, this::dropRounds);
    agenda.turnTo(filtered);
  }

  private void start(Sharing sharing) {
    dropRounds();
    rounds = new SharingRounds(whole, run, sharing);
    agenda.endRound();
  }

  private void giveUp() {
    possible = false;
    inUse = false;
    dropRounds();
  }

  private long roundsBytes() {
    return rounds == null ? 0 : rounds.sharing.bytes();
  }

  private void dropRounds() {
    if (rounds != null) {
      rounds.sharing.drop();
      rounds = null;
    }
  }
}
