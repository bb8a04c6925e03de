package dev.tierstar.engine.schedule;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.proof.Cuts;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.upperbound.Beams;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Guide;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.Piece;
import dev.tierstar.heuristics.dual.SharingMemory;
import dev.tierstar.heuristics.dual.Survivors;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A piece whose optimum is not yet proved, as a problem of its own. Each visit filters it and tries
 * its search, with twice the effort of the last; if that is too little, its bound is improved.
 */
final class OpenPiece implements SearchStatus.Listener {
  /** Its shares are left alone once a round closes less than this part of its gap. */
  private static final double STALL_GAIN = 0.03;

  /** Its search gets more effort once a round closes less than this part. */
  private static final double GOOD_GAIN = 0.15;

  private final SearchStatus whole;
  private final SearchContext context;
  private final SearchStatus status;
  private final RunSettings run;
  private final Decomposition decomposition;
  private final Piece piece;
  private final Runnable raiseWhole;
  private final IntSupplier piecesLeft;
  private final WorkBudget effort = new WorkBudget();
  private final Beams beams;
  private final ProofSearch proof;
  private @Nullable Bound bound;
  private int visits;
  private boolean stalled;
  private long boundWork;
  private long lastGap = Long.MAX_VALUE;

  /** {@code raiseWhole} is run whenever the piece's bound rises. */
  OpenPiece(
      SearchContext outer,
      RunSettings run,
      Decomposition decomposition,
      Piece piece,
      Runnable raiseWhole,
      IntSupplier piecesLeft) {
    Problem problem = outer.problem().within(piece.stretch());
    this.whole = outer.status();
    this.run = run;
    this.decomposition = decomposition;
    this.piece = piece;
    this.raiseWhole = raiseWhole;
    this.piecesLeft = piecesLeft;
    this.status =
        new SearchStatus(
            problem, piece.stretch().columnsOf(whole.path()), piece.lowerBound(), whole, this);
    this.context = outer.forPiece(problem, status);
    this.beams = new Beams(context);
    this.proof =
        new ProofSearch(
            context,
            run.settings().algorithm(),
            run.settings().upperBound().ofPiece(),
            () -> requireNonNull(bound),
            effort,
            run.secondsLeft());
  }

  Piece bound() {
    return piece;
  }

  SharingMemory room() {
    return decomposition.room();
  }

  long gap() {
    return status.cost() - status.lowerBound();
  }

  /** Whether it has turned out to hold no alignment. Only a trial ceiling allows that. */
  boolean isSpent() {
    return status.lowerBound() > piece.ceiling();
  }

  boolean holdsTheBestAlignment() {
    return status.cost() <= piece.ceiling();
  }

  Schedule schedule(@Nullable SavedBound saved) {
    return new Schedule(effort.work(), proof.isCommitted(), saved, piece.stretch());
  }

  @Nullable ResumePoint end() {
    return proof.end();
  }

  /** Filters the piece, and returns its parts if it divides. */
  List<Piece> filter() {
    status.enter("filtering");
    long before = decomposition.work();

    Optional<Survivors> survivors = piece.filter(status.cost());
    status.raise(piece.lowerBound());
    boundWork += decomposition.work() - before;
    if (survivors.isEmpty() || !holdsTheBestAlignment()) {
      return List.of();
    }
    Cuts cuts =
        new Cuts(
            context.problem(),
            status.path(),
            survivors.get().certainColumns(piece.stretch(), status.path()));
    whole.markCertain(cuts.certainLayers());
    boolean divides = cuts.stretches().size() > 1 && run.settings().algorithm().solvesPieces();
    return divides ? piece.split(survivors.get(), cuts.stretches(), cuts.costs()) : List.of();
  }

  void buildTables(Slabs slabs) {
    bound = piece.bound(slabs);
    decomposition.release();
  }

  /** Runs the search if that turns out to be cheap, and says whether it proved the optimum. */
  boolean search() {
    effort.set(Math.max(effort.work(), boundWork));
    boundWork = 0;
    try {
      if (!status.isProved() && (visits > 0 || !holdsTheBestAlignment())) {
        beams.run(
            new Guide(requireNonNull(bound)), effort.forWiderBeam(), effort.whileBeamKeepsToIt());
      }
      if (stalled && effort.nearlyAffords(proof.projectedWork())) {
        effort.afford(proof.projectedWork());
      }
      return status.isProved() ? proof.confirm() : proof.proveIfCheap();
    } finally {
      bound = null;
    }
  }

  /** As {@link #search}, from a checkpoint's position. */
  boolean resume(Checkpoint checkpoint) {
    effort.set(checkpoint.effort());
    proof.restore(checkpoint.committed());
    try {
      return proof.resume(requireNonNull(checkpoint.position()));
    } finally {
      bound = null;
    }
  }

  /** Moves the shares while that pays. After that, only more effort can help. */
  void improve() {
    visits++;
    stalled = gap() > (1 - STALL_GAIN) * lastGap;
    if (!piece.isCold() || !stalled) {
      status.enter("sharing costs");
      long before = decomposition.work();
      piece.ascend();
      boundWork = decomposition.work() - before;
    }
    if (gap() > (1 - GOOD_GAIN) * lastGap) {
      effort.twice();
    }
    lastGap = gap();
  }

  @Override
  public void aligned(long[] path) {
    whole.replace(piece.stretch().splice(whole.path(), path));
  }

  @Override
  public void raised(long lowerBound) {
    piece.raise(lowerBound);
    raiseWhole.run();
  }

  /** The time that one piece needs says little of the time that the others will. */
  @Override
  public void entered(SearchStatus.Phase phase) {
    int left = piecesLeft.getAsInt();
    whole.enter(
        new SearchStatus.Phase(
            phase.name() + SearchStatus.Phase.piecesLeft(left),
            phase.step(),
            phase.lastStep(),
            left == 1 ? phase.secondsLeft() : Double.NaN));
  }
}
