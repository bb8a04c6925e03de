package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.BAND_REACH;
import static dev.tierstar.engine.config.Setting.COOLING;
import static dev.tierstar.engine.config.Setting.COOL_TEMPERATURE;
import static dev.tierstar.engine.config.Setting.FIRST_TEMPERATURE;
import static dev.tierstar.engine.config.Setting.GUIDE_EVERY;
import static dev.tierstar.engine.config.Setting.LARGEST_GRID;
import static dev.tierstar.engine.config.Setting.LAST_TEMPERATURE;
import static dev.tierstar.engine.config.Setting.REHEATING;
import static dev.tierstar.engine.config.Setting.RENEWAL_STEPS;
import static dev.tierstar.engine.config.Setting.ROUND_STEPS;
import static dev.tierstar.engine.config.Setting.SMALL_SUBPROBLEM;
import static dev.tierstar.engine.config.Setting.SUBPROBLEMS_AT_ONCE;
import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.OpenSubproblem;
import dev.tierstar.engine.proof.OpenSubproblems;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.status.Status;
import dev.tierstar.engine.upperbound.Beams;
import dev.tierstar.engine.upperbound.PrimalHeuristic;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.order.AnnealingSchedule;
import dev.tierstar.heuristics.order.OrderingBounds;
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
 * The rules for a relaxation that splits and branches, which is the ordering bound. The subproblem
 * that has had the least work is visited next, so that easy ones close early and no hard one
 * starves the rest.
 */
final class OrderingPlan extends BranchAndBound {
  private final Proof proof;
  private final Subproblem whole;
  private final Policy policy;
  private final Effort effort;
  private final PrimalHeuristic primal;
  private final Optional<Relaxation.Kind> kind;
  private final Map<OpenSubproblem, Pace> paces = new HashMap<>();
  private boolean inUse;
  private int visits;

  OrderingPlan(
      Proof proof,
      RunSettings run,
      Stepper steps,
      Effort effort,
      PrimalHeuristic primal,
      Optional<Relaxation.Kind> kind) {
    super(
        kind.isPresent() ? new OpenSubproblems(proof, kind.get()) : new OpenSubproblems(proof),
        run,
        steps);
    this.proof = proof;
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
    OrderingBounds kind =
        new OrderingBounds(
            annealing(run.policy()),
            run.memory().dual() - run.memory().restingRelaxations(),
            context.pool());
    boolean pays =
        kind.suit(problem)
            && (wanted == Heuristic.ORDER
                || (wanted == Heuristic.AUTO
                    && run.algorithm().solvesSubproblems()
                    && LibraryCosts.areAlone(problem)
                    && problem.isLinear()
                    && OrderingBounds.largestGrid(problem) <= run.policy().of(LARGEST_GRID)));
    return pays ? Optional.of(kind) : Optional.empty();
  }

  private static AnnealingSchedule annealing(Policy policy) {
    return new AnnealingSchedule(
        policy.of(FIRST_TEMPERATURE),
        policy.of(COOL_TEMPERATURE),
        policy.of(LAST_TEMPERATURE),
        policy.of(COOLING),
        policy.count(ROUND_STEPS),
        policy.count(RENEWAL_STEPS),
        policy.of(BAND_REACH),
        policy.of(REHEATING));
  }

  boolean isWanted() {
    return kind.isPresent();
  }

  boolean isInUse() {
    return inUse;
  }

  /** Takes a checkpoint's subproblems, unless there is no room for the relaxation now. */
  void restore(Checkpoint checkpoint) {
    SavedProof saved = checkpoint.order();
    if (saved != null && (isWanted() || saved.subproblems().isEmpty())) {
      inUse = true;
      subproblems.restore(saved);
    }
  }

  /** Puts the open subproblems in the store, if there are any. */
  @Nullable SavedProof save() {
    return inUse ? subproblems.save() : null;
  }

  Map<String, Long> figures() {
    return inUse ? subproblems.figures() : Map.of();
  }

  /** Says whether it has proved the optimum. If not, it was not wanted or has no way on. */
  boolean prove() {
    if (!inUse) {
      if (kind.isEmpty() || !isWorthBeginning()) {
        return false;
      }
      inUse = true;
      subproblems.add(whole.problem().stretch(), kind.get().start(whole.problem()));
    }
    solve();
    if (!subproblems.isEmpty()) {
      if (byWork().isEmpty()) {
        throw steps.stop("the counted effort is spent");
      }
      steps.take(
          Action.CHANGE_BOUND,
          byWork().get(0).subproblem,
          "the ordering bound has stalled",
          this::giveUp);
    }
    return inUse;
  }

  /**
   * Returns the subproblem that has had the least work, and if that is small, the next small ones.
   */
  @Override
  List<OpenSubproblem> select() {
    paces.keySet().retainAll(Set.copyOf(subproblems.all()));
    List<Pace> byWork = byWork();
    Predicate<Pace> small = pace -> pace.cells() < policy.of(SMALL_SUBPROBLEM);
    if (byWork.isEmpty() || byWork.get(0).hasNoWayOn()) {
      return List.of();
    }
    return small.test(byWork.get(0))
        ? byWork.stream()
            .filter(small)
            .limit(policy.count(SUBPROBLEMS_AT_ONCE))
            .map(pace -> pace.subproblem)
            .toList()
        : List.of(byWork.get(0).subproblem);
  }

  @Override
  void bound(List<OpenSubproblem> inHand) {
    steps.take(
        Action.BOUND,
        inHand.get(0),
        "it has had the least work" + beside(inHand),
        () -> {
          inHand
              .get(0)
              .context()
              .status()
              .enter(new Status.Phase("ordering residues, round %d", ++visits, 0));
          subproblems.keepWithin(run.memory().restingRelaxations(), inHand);
          subproblems.bound(inHand);
          effort.add(inHand.stream().mapToLong(subproblem -> pace(subproblem).takeNewWork()).sum());
          inHand.forEach(subproblem -> pace(subproblem).bounded(effort));
        });
  }

  @Override
  boolean isClosed(OpenSubproblem subproblem) {
    return subproblem.isProved();
  }

  @Override
  boolean shouldSplit(OpenSubproblem subproblem) {
    return subproblem.isNodeOpen() && pace(subproblem).isWorthSplitting();
  }

  /** Where it cannot branch, the gap is one that pairs cannot see, or the search is to close it. */
  @Override
  boolean shouldReheat(OpenSubproblem subproblem) {
    return pace(subproblem).isWorthReheating() && canBranch(subproblem);
  }

  @Override
  void reheat(OpenSubproblem subproblem) {
    super.reheat(subproblem);
    pace(subproblem).reheated();
  }

  @Override
  boolean shouldBranch(OpenSubproblem subproblem) {
    return shouldSearch(subproblem)
        && canBranch(subproblem)
        && !(run.algorithm().solvesSubproblems() && pace(subproblem).isSearchDue());
  }

  @Override
  boolean shouldSearch(OpenSubproblem subproblem) {
    return pace(subproblem).trend() == Pace.Trend.STALLED;
  }

  /**
   * Each trial has twice the budget of the last, and where nothing else is left, at least the
   * bound's work.
   */
  @Override
  boolean search(OpenSubproblem subproblem) {
    boolean onlyWay = !canBranch(subproblem);
    Trials trials = pace(subproblem).trials;
    trials.budget.twice();
    trials.budget.atLeast(onlyWay && !subproblem.isBranched() ? subproblem.work() : 0);
    steps.take(
        Action.SEARCH_BRIEFLY,
        subproblem,
        onlyWay ? "its bound has stalled" : "branching has had its share of the work",
        () -> pace(subproblem).searched(trial(subproblem, trials), onlyWay));
    return subproblem.isProved();
  }

  @Override
  boolean shouldImprove(OpenSubproblem subproblem) {
    return pace(subproblem).trend() == Pace.Trend.RISING;
  }

  @Override
  void improve(List<OpenSubproblem> rising) {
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

  /** Chains give a large family its first bound far sooner, and show what rounds would take. */
  private boolean isWorthBeginning() {
    Problem problem = whole.problem();
    if (problem.size() <= Problem.LATTICE || LibraryCosts.chainsOf(problem).isEmpty()) {
      return true;
    }
    steps.take(
        Action.SOLVE_PAIRS, "their optima are a bound", () -> proof.solveMorePairs(Long.MAX_VALUE));
    return effort.affordsRounds(problem, (double) whole.gap());
  }

  private Optional<Profile> round(OpenSubproblem subproblem) {
    boolean withCare =
        pace(subproblem).nextRound() % policy.count(GUIDE_EVERY) == 0 && !primal.refinesLast();
    return subproblem
        .improve()
        .map(
            hint ->
                withCare
                    ? primal.follow(subproblem.problem(), subproblem.alignment(), hint)
                    : PrimalHeuristic.take(subproblem.problem(), subproblem.alignment(), hint));
  }

  /** Says whether the search's tables had room. */
  private boolean trial(OpenSubproblem subproblem, Trials trials) {
    try (PageCache pages =
        new PageCache(subproblem.context().tables(), run.memory().tables() / 2)) {
      Bound tables =
          run.algorithm().solvesSubproblems() ? subproblem.tables(pages).orElse(null) : null;
      if (tables != null
          && !subproblem.problem().isLinear()
          && subproblem.problem().size() <= Beams.MOST_SEQUENCES) {
        trials.beam(tables);
      }
      if (tables != null && !subproblem.isProved()) {
        trials.tryToFinish(tables);
      }
      return tables != null;
    }
  }

  /** An algorithm that cannot give up was asked for by name, and is to do the finishing. */
  private boolean canBranch(OpenSubproblem subproblem) {
    return run.algorithm().projectsWork() && subproblem.canBranch();
  }

  private void giveUp() {
    subproblems.all().forEach(subproblems::remove);
    paces.clear();
    inUse = false;
  }

  private List<Pace> byWork() {
    return subproblems.all().stream()
        .map(subproblem -> paces.computeIfAbsent(subproblem, unused -> new Pace(subproblem, run)))
        .filter(pace -> pace.trend() != Pace.Trend.RESTING)
        .sorted(Comparator.comparingLong(Pace::work))
        .toList();
  }

  private Pace pace(OpenSubproblem subproblem) {
    return requireNonNull(paces.get(subproblem));
  }

  private static String beside(List<OpenSubproblem> group) {
    return group.size() == 1 ? "" : "; " + (group.size() - 1) + " more go beside it";
  }
}
