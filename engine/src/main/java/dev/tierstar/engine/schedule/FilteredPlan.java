package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.PIECE_GOOD_GAIN;
import static dev.tierstar.engine.config.Setting.PIECE_STALL_GAIN;
import static dev.tierstar.engine.config.Setting.WIDER_BEAM_SHARE;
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
 * Visits the pieces that a filter has left, in turn. A visit filters its piece again, and splits it
 * or tries its search. If that costs too much, the piece's shares are moved.
 */
final class FilteredPlan implements Plan {

  /** What the visits to one piece have shown. */
  private static final class Visits {
    final OpenPiece piece;
    final Trials trials;
    boolean stalled;
    long lastGap = Long.MAX_VALUE;
    long workAtLastTrial;
    @Nullable Slabs slabs;
    @Nullable Bound tables;

    Visits(OpenPiece piece, RunSettings run) {
      this.piece = piece;
      this.trials = new Trials(piece, run);
    }

    /** Whether it has turned out to hold no alignment. Only a trial ceiling allows that. */
    boolean isSpent() {
      return piece.lowerBound() > piece.ceiling();
    }

    boolean holdsTheBestAlignment() {
      return piece.cost() <= piece.ceiling();
    }
  }

  private final OpenPieces pieces;
  private final Decomposition decomposition;
  private final RunSettings run;
  private final Agenda agenda;
  private final LongSupplier roundsBytes;
  private final Runnable dropRounds;
  private final Map<OpenPiece, Visits> visits = new HashMap<>();
  private @Nullable Trials latest;

  /**
   * Under a trial ceiling, the rounds on the whole problem wait. {@code roundsBytes} gives their
   * heap, and {@code dropRounds} is run once they will not be needed.
   */
  FilteredPlan(
      OpenPieces pieces,
      Decomposition decomposition,
      RunSettings run,
      Agenda agenda,
      LongSupplier roundsBytes,
      Runnable dropRounds) {
    this.pieces = pieces;
    this.decomposition = decomposition;
    this.run = run;
    this.agenda = agenda;
    this.roundsBytes = roundsBytes;
    this.dropRounds = dropRounds;
  }

  /** Returns the searches of the piece that was last in hand. */
  Optional<Trials> trials() {
    return Optional.ofNullable(latest);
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

  @Override
  public List<Choice> round() {
    if (pieces.isEmpty()) {
      return List.of();
    }
    visits.keySet().retainAll(Set.copyOf(pieces.all()));
    Visits first = visits.computeIfAbsent(pieces.all().get(0), piece -> new Visits(piece, run));
    latest = first.trials;
    run.tablesTaken().accept(run.memory().sharing());
    return List.of(
        () -> filter(first),
        () -> divide(first),
        () -> buildTables(first),
        () -> search(first),
        () -> improve(first));
  }

  private @Nullable Decision filter(Visits of) {
    return agenda.pending() != null
        ? null
        : Action.FILTER.on(
            of.piece,
            "its shares or its best alignment are new",
            () -> {
              of.piece.context().status().enter("filtering");
              of.piece.bound();
              if (of.holdsTheBestAlignment()) {
                dropRounds.run();
              }
            });
  }

  /** A piece whose every column is certain is not split, so that the algorithm has its turn. */
  private @Nullable Decision divide(Visits of) {
    if (of.isSpent()) {
      return drop(of);
    }
    return of.piece.parts().size() > 1 && run.algorithm().solvesPieces()
        ? Action.SPLIT.on(
            of.piece,
            "it has certain columns",
            () -> {
              pieces.split(of.piece);
              agenda.endRound();
            })
        : null;
  }

  private Decision buildTables(Visits of) {
    return Action.BUILD_TABLES.on(
        of.piece,
        "it does not divide",
        () -> {
          Slabs slabs = new Slabs(of.piece.context().tables(), decomposition.room().slabs());
          of.slabs = slabs;
          of.tables = of.piece.tables(slabs).orElseThrow();
          decomposition.release();
          run.tablesTaken().accept(slabs.bytes() + pieces.bytes() + roundsBytes.getAsLong());
        });
  }

  private Decision search(Visits of) {
    Checkpoint resumed = agenda.release();
    return (resumed == null ? Action.TRY_SEARCH : Action.RESUME_SEARCH)
        .on(
            of.piece,
            resumed == null
                ? "it may cost less than the piece's bound has"
                : "the checkpoint is of a search",
            () -> {
              Bound tables = requireNonNull(of.tables);
              of.tables = null;
              boolean solved =
                  resumed == null ? trial(of, tables) : of.trials.resume(tables, resumed);
              requireNonNull(of.slabs).close();
              of.slabs = null;
              if (solved) {
                pieces.remove(of.piece);
                dropRounds.run();
                agenda.endRound();
                agenda.finishIf(pieces.isEmpty());
              }
            });
  }

  private static boolean trial(Visits of, Bound tables) {
    WorkBudget budget = of.trials.budget;
    budget.atLeast(of.piece.work() - of.workAtLastTrial);
    of.workAtLastTrial = of.piece.work();
    if (of.lastGap < Long.MAX_VALUE || !of.holdsTheBestAlignment()) {
      of.trials.beam(tables, WIDER_BEAM_SHARE);
    }
    if (of.stalled && budget.nearlyAffords(of.trials.projectedWork())) {
      budget.afford(of.trials.projectedWork());
    }
    return of.trials.tryToFinish(tables);
  }

  /** Moves the shares while that pays. After that, only a larger budget can help. */
  private Decision improve(Visits of) {
    if (of.isSpent()) {
      return drop(of);
    }
    long gap = of.piece.gap();
    of.stalled = gap > (1 - run.policy().of(PIECE_STALL_GAIN)) * of.lastGap;
    if (gap == 0 || gap > (1 - run.policy().of(PIECE_GOOD_GAIN)) * of.lastGap) {
      of.trials.budget.twice();
    }
    of.lastGap = gap;
    return Action.IMPROVE_BOUND.on(
        of.piece,
        "its search would take a work of " + (long) of.trials.projectedWork(),
        () -> {
          run.tablesTaken().accept(run.memory().sharing());
          if (!of.stalled || !of.piece.isSettled()) {
            of.piece.context().status().enter("sharing costs");
            of.piece.improve();
          }
          pieces.moveToTheEnd(of.piece);
        });
  }

  private Decision drop(Visits of) {
    return Action.CLOSE.on(
        of.piece,
        "no alignment is within its trial ceiling",
        () -> {
          pieces.remove(of.piece);
          agenda.endRound();
        });
  }
}
