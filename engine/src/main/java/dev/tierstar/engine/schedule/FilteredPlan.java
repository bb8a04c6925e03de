package dev.tierstar.engine.schedule;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.proof.OpenPiece;
import dev.tierstar.engine.proof.OpenPieces;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.FilteredBound;
import dev.tierstar.heuristics.dual.SavedShares;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The rules for the pieces that a filter has left, which are visited in turn. A visit filters its
 * piece again, and splits it or tries its search. If that costs too much, the piece's shares are
 * moved, and its next search gets twice the work.
 */
final class FilteredPlan extends BranchAndBound {
  /** What the visits to one piece have shown. */
  private static final class Visits {
    final Trials trials;
    boolean improved;
    long workAtLastTrial;

    Visits(OpenPiece piece, RunSettings run) {
      this.trials = new Trials(piece, run);
    }
  }

  private final Decomposition decomposition;
  private final LongSupplier roundsBytes;
  private final Runnable dropRounds;
  private final Map<OpenPiece, Visits> visits = new HashMap<>();

  /** Of the piece in hand, or the last. */
  private @Nullable Visits latest;

  private boolean solvedTheLast;

  /**
   * Under a trial ceiling, the rounds on the whole problem wait. {@code roundsBytes} gives their
   * heap, and {@code dropRounds} is run once they will not be needed.
   */
  FilteredPlan(
      OpenPieces pieces,
      Decomposition decomposition,
      RunSettings run,
      Stepper steps,
      LongSupplier roundsBytes,
      Runnable dropRounds) {
    super(pieces, run, steps);
    this.decomposition = decomposition;
    this.roundsBytes = roundsBytes;
    this.dropRounds = dropRounds;
  }

  /** Says whether the pieces held the optimum, which under a trial ceiling they may not. */
  boolean prove() {
    solve();
    return solvedTheLast;
  }

  /** Returns the searches of the piece that was last in hand. */
  Optional<Trials> trials() {
    return Optional.ofNullable(latest).map(of -> of.trials);
  }

  /** Puts the pieces' shares in the store, and names them beside those of the whole problem. */
  SavedBound save(@Nullable SavedShares whole) {
    return SavedBound.of(
        decomposition.cover(),
        whole,
        pieces.all().stream()
            .map(piece -> ((FilteredBound) piece.relaxation()).save(piece.lowerBound()))
            .toList());
  }

  /** A checkpoint's search is always in the first piece. */
  @Override
  List<OpenPiece> select() {
    return pieces.all().stream().limit(1).toList();
  }

  @Override
  void bound(List<OpenPiece> inHand) {
    OpenPiece piece = inHand.get(0);
    visits.keySet().retainAll(Set.copyOf(pieces.all()));
    latest = visits.computeIfAbsent(piece, unused -> new Visits(piece, run));
    solvedTheLast = false;
    if (steps.pending() == null) {
      steps.take(
          Action.FILTER,
          piece,
          "its shares or its best alignment are new",
          () -> {
            piece.context().status().enter("filtering");
            piece.bound();
            if (holdsTheBestAlignment(piece)) {
              dropRounds.run();
            }
          });
    }
  }

  /** Only a trial ceiling can leave a piece without any alignment. */
  @Override
  boolean isClosed(OpenPiece piece) {
    return piece.lowerBound() > piece.ceiling();
  }

  /** A piece whose every column is certain is not split, so that the algorithm has its turn. */
  @Override
  boolean shouldSplit(OpenPiece piece) {
    return piece.parts().size() > 1;
  }

  @Override
  boolean shouldBranch(OpenPiece piece) {
    return false;
  }

  @Override
  boolean shouldSearch(OpenPiece piece) {
    return true;
  }

  @Override
  boolean search(OpenPiece piece) {
    Slabs slabs = new Slabs(piece.context().tables(), decomposition.room().slabs());
    Bound tables =
        steps.get(Action.BUILD_TABLES, piece, "it does not divide", () -> tables(piece, slabs));
    Checkpoint resumed = steps.release();
    solvedTheLast =
        resumed == null
            ? steps.get(
                Action.TRY_SEARCH,
                piece,
                "it may cost less than the piece's bound has",
                () -> trial(piece, tables))
            : steps.get(
                Action.RESUME_SEARCH,
                piece,
                "the checkpoint is of a search",
                () -> inHand().trials.resume(tables, resumed));
    slabs.close();
    if (solvedTheLast) {
      dropRounds.run();
    }
    return solvedTheLast;
  }

  @Override
  boolean shouldImprove(OpenPiece piece) {
    return true;
  }

  @Override
  void improve(List<OpenPiece> rising) {
    OpenPiece piece = rising.get(0);
    inHand().improved = true;
    inHand().trials.budget.twice();
    steps.take(
        Action.IMPROVE_BOUND,
        piece,
        "its search would take a work of " + (long) inHand().trials.projectedWork(),
        () -> {
          run.tablesTaken().accept(run.memory().sharing());
          piece.context().status().enter("sharing costs");
          piece.improve();
          pieces.moveToTheEnd(piece);
        });
  }

  private Bound tables(OpenPiece piece, Slabs slabs) {
    Bound tables = piece.tables(slabs).orElseThrow();
    decomposition.release();
    run.tablesTaken().accept(slabs.bytes() + pieces.bytes() + roundsBytes.getAsLong());
    return tables;
  }

  private boolean trial(OpenPiece piece, Bound tables) {
    Visits of = inHand();
    of.trials.budget.atLeast(piece.work() - of.workAtLastTrial);
    of.workAtLastTrial = piece.work();
    if (of.improved || !holdsTheBestAlignment(piece)) {
      of.trials.beam(tables);
    }
    return of.trials.tryToFinish(tables);
  }

  private Visits inHand() {
    return requireNonNull(latest);
  }

  private static boolean holdsTheBestAlignment(OpenPiece piece) {
    return piece.cost() <= piece.ceiling();
  }
}
