package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.BEAM_SHARE;
import static dev.tierstar.engine.config.Setting.COOLING;
import static dev.tierstar.engine.config.Setting.COOL_TEMPERATURE;
import static dev.tierstar.engine.config.Setting.CORRIDOR_REACH;
import static dev.tierstar.engine.config.Setting.FEW_FOR_TRIPLES;
import static dev.tierstar.engine.config.Setting.FIRST_TEMPERATURE;
import static dev.tierstar.engine.config.Setting.GUIDE_EVERY;
import static dev.tierstar.engine.config.Setting.LARGEST_GRID;
import static dev.tierstar.engine.config.Setting.LAST_TEMPERATURE;
import static dev.tierstar.engine.config.Setting.PATIENCE;
import static dev.tierstar.engine.config.Setting.PIECES_AT_ONCE;
import static dev.tierstar.engine.config.Setting.REHEATING;
import static dev.tierstar.engine.config.Setting.RENEWAL_STEPS;
import static dev.tierstar.engine.config.Setting.ROUND_STEPS;
import static dev.tierstar.engine.config.Setting.SMALL_PIECE;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.OpenPiece;
import dev.tierstar.engine.proof.OpenPieces;
import dev.tierstar.engine.proof.Piece;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.engine.status.Status;
import dev.tierstar.engine.upperbound.Beams;
import dev.tierstar.engine.upperbound.Guidance;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.order.Cooling;
import dev.tierstar.heuristics.order.OrderBounds;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.library.LibraryCosts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves the optimum by a relaxation that splits and branches, which is the order bound. The piece
 * that has had the least work is visited next, so that easy ones close early and no hard one
 * starves the rest. If some piece has no way on, the {@link Stages} take over from the bounds so
 * far.
 */
final class OrderPlan implements Plan {
  private final Proof proof;
  private final Piece whole;
  private final RunSettings run;
  private final Policy policy;
  private final Agenda agenda;
  private final Effort effort;
  private final Relaxation.@Nullable Kind kind;

  /** Null unless the problem is plain. */
  private final @Nullable Stages stages;

  private final Map<OpenPiece, Pace> paces = new HashMap<>();

  /** Null unless the relaxation is in use. */
  private @Nullable OpenPieces pieces;

  private @Nullable Guidance guidance;
  private int visits;

  OrderPlan(
      Proof proof,
      RunSettings run,
      Agenda agenda,
      Effort effort,
      Optional<Relaxation.Kind> kind,
      @Nullable Stages stages) {
    this.proof = proof;
    this.whole = proof.whole();
    this.run = run;
    this.policy = run.policy();
    this.agenda = agenda;
    this.effort = effort;
    this.kind = kind.orElse(null);
    this.stages = stages;
  }

  /** It pays where pairs nearly agree, as a library's do, and where it can finish by branching. */
  static Optional<Relaxation.Kind> kindFor(SearchContext context, RunSettings run) {
    Problem problem = context.problem();
    Heuristic wanted = run.settings().heuristic();
    OrderBounds kind =
        new OrderBounds(
            cooling(run.policy()),
            run.memory().sharing() - run.memory().restingRelaxations(),
            context.pool());
    boolean pays =
        kind.suit(problem)
            && (wanted == Heuristic.ORDER
                || (wanted == Heuristic.AUTO
                    && run.algorithm().solvesPieces()
                    && LibraryCosts.areAlone(problem)
                    && problem.isLinear()
                    && OrderBounds.largestGrid(problem) <= run.policy().of(LARGEST_GRID)));
    return pays ? Optional.of(kind) : Optional.empty();
  }

  private static Cooling cooling(Policy policy) {
    return new Cooling(
        policy.of(FIRST_TEMPERATURE),
        policy.of(COOL_TEMPERATURE),
        policy.of(LAST_TEMPERATURE),
        policy.of(COOLING),
        policy.count(ROUND_STEPS),
        policy.count(RENEWAL_STEPS),
        policy.of(CORRIDOR_REACH),
        policy.of(REHEATING));
  }

  boolean isWanted() {
    return kind != null;
  }

  boolean isInUse() {
    return pieces != null;
  }

  /** Takes a checkpoint's pieces, unless there is no room for the relaxation now. */
  void restore(Checkpoint checkpoint) {
    SavedProof saved = checkpoint.order();
    if (saved != null && (kind != null || saved.pieces().isEmpty())) {
      pieces = kind == null ? new OpenPieces(proof) : new OpenPieces(proof, kind);
      pieces.restore(saved);
    }
  }

  /** Puts the open pieces in the store, if there are any. */
  @Nullable SavedProof save() {
    return pieces == null ? null : pieces.save();
  }

  Map<String, Long> figures() {
    return pieces == null ? Map.of() : pieces.figures();
  }

  @Override
  public List<Choice> round() {
    if (pieces == null && kind != null && visits == 0) {
      pieces = new OpenPieces(proof, kind);
      pieces.add(whole.problem().stretch(), kind.start(whole.problem()));
    }
    OpenPieces open = pieces;
    if (open == null) {
      return List.of();
    } else if (open.isEmpty()) {
      return List.of(this::conclude);
    }
    run.tablesTaken().accept(run.memory().sharing());
    paces.keySet().retainAll(Set.copyOf(open.all()));
    List<Pace> next = next(open);
    if (next.isEmpty()) {
      return List.of(() -> effort.stop("the counted effort is spent"));
    } else if (next.get(0).hasNoWayOn(patience())) {
      return List.of(() -> giveUp(open, next.get(0).piece));
    }
    List<Pace> rising = new ArrayList<>();
    List<Choice> choices = new ArrayList<>(List.of(() -> bound(open, next)));
    next.forEach(pace -> choices.add(() -> act(open, pace, rising)));
    choices.add(() -> improve(rising));
    return choices;
  }

  /** Returns the piece that has had the least work, and if that is small, the next small ones. */
  private List<Pace> next(OpenPieces open) {
    List<Pace> byWork =
        open.all().stream()
            .map(piece -> paces.computeIfAbsent(piece, unused -> new Pace(piece, run)))
            .filter(pace -> !pace.isResting())
            .sorted(Comparator.comparingLong(Pace::work))
            .toList();
    Predicate<Pace> small = pace -> pace.cells() < policy.of(SMALL_PIECE);
    return byWork.isEmpty() || small.test(byWork.get(0))
        ? byWork.stream().filter(small).limit(policy.count(PIECES_AT_ONCE)).toList()
        : List.of(byWork.get(0));
  }

  /** As under any bound that is named, the algorithm picks the alignment if that takes little. */
  private @Nullable Decision conclude() {
    agenda.finishIf(true);
    if (stages != null && run.settings().heuristic() == Heuristic.ORDER) {
      agenda.turnTo(stages.breakingTies());
    }
    return null;
  }

  private long patience() {
    return stages != null
            && !run.isCounted()
            && run.settings().heuristic() == Heuristic.AUTO
            && whole.problem().size() <= policy.count(FEW_FOR_TRIPLES)
        ? policy.times(PATIENCE, stages.sharingWork())
        : Long.MAX_VALUE;
  }

  private Decision giveUp(OpenPieces open, OpenPiece piece) {
    return Action.CHANGE_BOUND.on(
        piece,
        "the order bound has stalled",
        () -> {
          open.all().forEach(open::remove);
          paces.clear();
          pieces = null;
        });
  }

  private Decision bound(OpenPieces open, List<Pace> next) {
    List<OpenPiece> inHand = next.stream().map(pace -> pace.piece).toList();
    return Action.BOUND.on(
        inHand.get(0),
        "it has had the least work" + beside(next),
        () -> {
          inHand
              .get(0)
              .context()
              .status()
              .enter(new Status.Phase("ordering residues, round %d", ++visits, 0, Double.NaN));
          open.keepWithin(run.memory().restingRelaxations(), inHand);
          open.bound(inHand);
          next.forEach(Pace::bounded);
          effort.add(next.stream().mapToLong(Pace::takeNewWork).sum());
        });
  }

  /** A piece whose bound is still rising is left for a round beside the others. */
  private @Nullable Decision act(OpenPieces open, Pace pace, List<Pace> rising) {
    OpenPiece piece = pace.piece;
    if (piece.isProved()) {
      return Action.CLOSE.on(piece, "its bounds have met", () -> open.remove(piece));
    } else if (!piece.isCaseOpen()) {
      return null;
    } else if (run.algorithm().solvesPieces() && pace.isWorthSplitting()) {
      return Action.SPLIT.on(piece, "it has certain columns", () -> open.split(piece));
    } else if (pace.restsWithout(effort)) {
      return null;
    } else if (!pace.hasStalled()) {
      rising.add(pace);
      return null;
    }
    // An algorithm that cannot give up was asked for by name, and is to do the finishing.
    boolean canBranch = run.algorithm().projectsWork() && piece.canBranch();
    if (canBranch && !(run.algorithm().solvesPieces() && pace.isSearchDue())) {
      return Action.BRANCH.on(
          piece,
          "its bound has stalled",
          () -> {
            piece.branch();
            pace.branched();
          });
    }
    return Action.SEARCH_BRIEFLY.on(
        piece,
        canBranch ? "branching has had its share of the work" : "its bound has stalled",
        () -> search(open, pace, !canBranch));
  }

  private @Nullable Decision improve(List<Pace> rising) {
    if (rising.isEmpty()) {
      return null;
    }
    return Action.IMPROVE_BOUND.on(
        rising.get(0).piece,
        "its bound is rising" + beside(rising),
        () -> {
          WorkerPool pool = whole.context().pool();
          Guidance guide =
              guidance != null ? guidance : new Guidance(whole.problem(), whole.alignment(), pool);
          guidance = guide;
          List<Optional<Profile>> found = pool.map(rising, pace -> improve(pace, guide));
          IntStream.range(0, found.size())
              .forEach(i -> found.get(i).ifPresent(rising.get(i).piece::offer));
        });
  }

  private Optional<Profile> improve(Pace pace, Guidance guide) {
    OpenPiece piece = pace.piece;
    boolean withCare = pace.nextRound() % policy.count(GUIDE_EVERY) == 0;
    return piece
        .improve()
        .map(
            hint ->
                withCare
                    ? guide.follow(piece.problem(), piece.alignment(), hint)
                    : Guidance.take(piece.problem(), piece.alignment(), hint));
  }

  private static String beside(List<Pace> group) {
    return group.size() == 1 ? "" : "; " + (group.size() - 1) + " more go beside it";
  }

  /**
   * Each trial has twice the budget of the last, and where nothing else is left, at least the
   * bound's work.
   */
  private void search(OpenPieces open, Pace pace, boolean onlyWay) {
    OpenPiece piece = pace.piece;
    pace.trials.budget.twice();
    pace.trials.budget.atLeast(onlyWay && !piece.isBranched() ? piece.work() : 0);
    try (Slabs slabs = new Slabs(piece.context().tables(), run.memory().tables() / 2)) {
      Bound tables = run.algorithm().solvesPieces() ? piece.tables(slabs).orElse(null) : null;
      if (tables != null
          && !piece.problem().isLinear()
          && piece.problem().size() <= Beams.MOST_SEQUENCES) {
        pace.trials.beam(tables, BEAM_SHARE);
      }
      if (tables != null && !piece.isProved()) {
        pace.trials.tryToFinish(tables);
      }
      pace.searched(tables != null, onlyWay);
    }
    if (piece.isProved()) {
      open.remove(piece);
    }
  }
}
