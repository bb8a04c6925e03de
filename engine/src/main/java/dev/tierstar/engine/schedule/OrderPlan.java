package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.COOLING;
import static dev.tierstar.engine.config.Setting.COOL_TEMPERATURE;
import static dev.tierstar.engine.config.Setting.CORRIDOR_REACH;
import static dev.tierstar.engine.config.Setting.FIRST_TEMPERATURE;
import static dev.tierstar.engine.config.Setting.GUIDE_EVERY;
import static dev.tierstar.engine.config.Setting.LARGEST_GRID;
import static dev.tierstar.engine.config.Setting.LAST_TEMPERATURE;
import static dev.tierstar.engine.config.Setting.PIECES_AT_ONCE;
import static dev.tierstar.engine.config.Setting.REHEATING;
import static dev.tierstar.engine.config.Setting.RENEWAL_STEPS;
import static dev.tierstar.engine.config.Setting.ROUND_STEPS;
import static dev.tierstar.engine.config.Setting.SMALL_PIECE;
import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.OpenPiece;
import dev.tierstar.engine.proof.OpenPieces;
import dev.tierstar.engine.proof.Piece;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.status.Status;
import dev.tierstar.engine.upperbound.Beams;
import dev.tierstar.engine.upperbound.PrimalHeuristic;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.order.Cooling;
import dev.tierstar.heuristics.order.OrderBounds;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.library.LibraryCosts;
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
 * The rules for a relaxation that splits and branches, which is the order bound. The piece that has
 * had the least work is visited next, so that easy ones close early and no hard one starves the
 * rest.
 */
final class OrderPlan extends BranchAndBound {
  private final Piece whole;
  private final Policy policy;
  private final Effort effort;
  private final PrimalHeuristic primal;
  private final Optional<Relaxation.Kind> kind;
  private final Map<OpenPiece, Pace> paces = new HashMap<>();
  private boolean inUse;
  private int visits;

  OrderPlan(
      Proof proof,
      RunSettings run,
      Stepper steps,
      Effort effort,
      PrimalHeuristic primal,
      Optional<Relaxation.Kind> kind) {
    super(kind.isPresent() ? new OpenPieces(proof, kind.get()) : new OpenPieces(proof), run, steps);
    this.whole = proof.whole();
    this.policy = run.policy();
    this.effort = effort;
    this.primal = primal;
    this.kind = kind;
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
    return kind.isPresent();
  }

  boolean isInUse() {
    return inUse;
  }

  /** Takes a checkpoint's pieces, unless there is no room for the relaxation now. */
  void restore(Checkpoint checkpoint) {
    SavedProof saved = checkpoint.order();
    if (saved != null && (isWanted() || saved.pieces().isEmpty())) {
      inUse = true;
      pieces.restore(saved);
    }
  }

  /** Puts the open pieces in the store, if there are any. */
  @Nullable SavedProof save() {
    return inUse ? pieces.save() : null;
  }

  Map<String, Long> figures() {
    return inUse ? pieces.figures() : Map.of();
  }

  /** Says whether it has proved the optimum. If not, it was not wanted or has no way on. */
  boolean prove() {
    if (!inUse) {
      if (kind.isEmpty()) {
        return false;
      }
      inUse = true;
      pieces.add(whole.problem().stretch(), kind.get().start(whole.problem()));
    }
    solve();
    if (!pieces.isEmpty()) {
      if (byWork().isEmpty()) {
        throw steps.stop("the counted effort is spent");
      }
      steps.take(
          Action.CHANGE_BOUND, byWork().get(0).piece, "the order bound has stalled", this::giveUp);
    }
    return inUse;
  }

  /** Returns the piece that has had the least work, and if that is small, the next small ones. */
  @Override
  List<OpenPiece> select() {
    paces.keySet().retainAll(Set.copyOf(pieces.all()));
    List<Pace> byWork = byWork();
    Predicate<Pace> small = pace -> pace.cells() < policy.of(SMALL_PIECE);
    if (byWork.isEmpty() || byWork.get(0).hasNoWayOn()) {
      return List.of();
    }
    return small.test(byWork.get(0))
        ? byWork.stream()
            .filter(small)
            .limit(policy.count(PIECES_AT_ONCE))
            .map(pace -> pace.piece)
            .toList()
        : List.of(byWork.get(0).piece);
  }

  @Override
  void bound(List<OpenPiece> inHand) {
    steps.take(
        Action.BOUND,
        inHand.get(0),
        "it has had the least work" + beside(inHand),
        () -> {
          inHand
              .get(0)
              .context()
              .status()
              .enter(new Status.Phase("ordering residues, round %d", ++visits, 0, Double.NaN));
          pieces.keepWithin(run.memory().restingRelaxations(), inHand);
          pieces.bound(inHand);
          effort.add(inHand.stream().mapToLong(piece -> pace(piece).takeNewWork()).sum());
          inHand.forEach(piece -> pace(piece).bounded(effort));
        });
  }

  @Override
  boolean isClosed(OpenPiece piece) {
    return piece.isProved();
  }

  @Override
  boolean shouldSplit(OpenPiece piece) {
    return piece.isCaseOpen() && pace(piece).isWorthSplitting();
  }

  @Override
  boolean shouldBranch(OpenPiece piece) {
    return shouldSearch(piece)
        && canBranch(piece)
        && !(run.algorithm().solvesPieces() && pace(piece).isSearchDue());
  }

  @Override
  boolean shouldSearch(OpenPiece piece) {
    return pace(piece).trend() == Pace.Trend.STALLED;
  }

  /**
   * Each trial has twice the budget of the last, and where nothing else is left, at least the
   * bound's work.
   */
  @Override
  boolean search(OpenPiece piece) {
    boolean onlyWay = !canBranch(piece);
    Trials trials = pace(piece).trials;
    trials.budget.twice();
    trials.budget.atLeast(onlyWay && !piece.isBranched() ? piece.work() : 0);
    steps.take(
        Action.SEARCH_BRIEFLY,
        piece,
        onlyWay ? "its bound has stalled" : "branching has had its share of the work",
        () -> pace(piece).searched(trial(piece, trials), onlyWay));
    return piece.isProved();
  }

  @Override
  boolean shouldImprove(OpenPiece piece) {
    return pace(piece).trend() == Pace.Trend.RISING;
  }

  @Override
  void improve(List<OpenPiece> rising) {
    steps.take(
        Action.IMPROVE_BOUND,
        rising.get(0),
        "its bound is rising" + beside(rising),
        () -> {
          List<Optional<Profile>> found = whole.context().pool().map(rising, this::round);
          IntStream.range(0, found.size())
              .forEach(i -> found.get(i).ifPresent(rising.get(i)::offer));
        });
  }

  private Optional<Profile> round(OpenPiece piece) {
    boolean withCare = pace(piece).nextRound() % policy.count(GUIDE_EVERY) == 0;
    return piece
        .improve()
        .map(
            hint ->
                withCare
                    ? primal.follow(piece.problem(), piece.alignment(), hint)
                    : PrimalHeuristic.take(piece.problem(), piece.alignment(), hint));
  }

  /** Says whether the search's tables had room. */
  private boolean trial(OpenPiece piece, Trials trials) {
    try (Slabs slabs = new Slabs(piece.context().tables(), run.memory().tables() / 2)) {
      Bound tables = run.algorithm().solvesPieces() ? piece.tables(slabs).orElse(null) : null;
      if (tables != null
          && !piece.problem().isLinear()
          && piece.problem().size() <= Beams.MOST_SEQUENCES) {
        trials.beam(tables);
      }
      if (tables != null && !piece.isProved()) {
        trials.tryToFinish(tables);
      }
      return tables != null;
    }
  }

  /** An algorithm that cannot give up was asked for by name, and is to do the finishing. */
  private boolean canBranch(OpenPiece piece) {
    return run.algorithm().projectsWork() && piece.canBranch();
  }

  private void giveUp() {
    pieces.all().forEach(pieces::remove);
    paces.clear();
    inUse = false;
  }

  private List<Pace> byWork() {
    return pieces.all().stream()
        .map(piece -> paces.computeIfAbsent(piece, unused -> new Pace(piece, run)))
        .filter(pace -> pace.trend() != Pace.Trend.RESTING)
        .sorted(Comparator.comparingLong(Pace::work))
        .toList();
  }

  private Pace pace(OpenPiece piece) {
    return requireNonNull(paces.get(piece));
  }

  private static String beside(List<OpenPiece> group) {
    return group.size() == 1 ? "" : "; " + (group.size() - 1) + " more go beside it";
  }
}
