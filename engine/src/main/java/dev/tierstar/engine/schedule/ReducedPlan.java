package dev.tierstar.engine.schedule;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.proof.OpenSubproblem;
import dev.tierstar.engine.proof.OpenSubproblems;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.ReducedBound;
import dev.tierstar.heuristics.dual.SavedDuals;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The rules for the subproblems that a fixing pass has left, which are visited in turn. A visit
 * reduces its subproblem again, and splits it or tries its search. If that costs too much, the
 * subproblem's dual variables are moved, and its next search gets twice the work.
 */
final class ReducedPlan extends BranchAndBound {
  /** What the visits to one subproblem have shown. */
  private static final class Visits {
    final Trials trials;
    boolean improved;
    long workAtLastTrial;

    Visits(OpenSubproblem subproblem, RunSettings run) {
      this.trials = new Trials(subproblem, run);
    }
  }

  private final Decomposition decomposition;
  private final LongSupplier roundsBytes;
  private final Runnable dropRounds;
  private final Map<OpenSubproblem, Visits> visits = new HashMap<>();

  /** Of the subproblem in hand, or the last. */
  private @Nullable Visits latest;

  private boolean solvedTheLast;

  /**
   * Under a trial cutoff, the rounds on the whole problem wait. {@code roundsBytes} gives their
   * heap, and {@code dropRounds} is run once they will not be needed.
   */
  ReducedPlan(
      OpenSubproblems subproblems,
      Decomposition decomposition,
      RunSettings run,
      Stepper steps,
      LongSupplier roundsBytes,
      Runnable dropRounds) {
    super(subproblems, run, steps);
    this.decomposition = decomposition;
    this.roundsBytes = roundsBytes;
    this.dropRounds = dropRounds;
  }

  /** Says whether the subproblems held the optimum, which under a trial cutoff they may not. */
  boolean prove() {
    solve();
    return solvedTheLast;
  }

  /** Returns the searches of the subproblem that was last in hand. */
  Optional<Trials> trials() {
    return Optional.ofNullable(latest).map(of -> of.trials);
  }

  /**
   * Puts the subproblems' dual variables in the store, and names them beside those of the whole
   * problem.
   */
  SavedBound save(@Nullable SavedDuals whole) {
    return SavedBound.of(
        decomposition.cover(),
        whole,
        subproblems.all().stream()
            .map(
                subproblem ->
                    ((ReducedBound) subproblem.relaxation()).save(subproblem.lowerBound()))
            .toList());
  }

  /** A checkpoint's search is always in the first subproblem. */
  @Override
  List<OpenSubproblem> select() {
    return subproblems.all().stream().limit(1).toList();
  }

  @Override
  void bound(List<OpenSubproblem> inHand) {
    OpenSubproblem subproblem = inHand.get(0);
    visits.keySet().retainAll(Set.copyOf(subproblems.all()));
    latest = visits.computeIfAbsent(subproblem, unused -> new Visits(subproblem, run));
    solvedTheLast = false;
    if (steps.pending() == null) {
      steps.take(
          Action.FIX,
          subproblem,
          "its dual variables or its best alignment are new",
          () -> {
            subproblem.context().status().enter("fixing");
            subproblem.bound();
            if (holdsTheBestAlignment(subproblem)) {
              dropRounds.run();
            }
          });
    }
  }

  /** Only a trial cutoff can leave a subproblem without any alignment. */
  @Override
  boolean isClosed(OpenSubproblem subproblem) {
    return subproblem.lowerBound() > subproblem.cutoff();
  }

  /**
   * A subproblem whose every column is certain is not split, so that the algorithm has its turn.
   */
  @Override
  boolean shouldSplit(OpenSubproblem subproblem) {
    return subproblem.parts().size() > 1;
  }

  @Override
  boolean shouldBranch(OpenSubproblem subproblem) {
    return false;
  }

  @Override
  boolean shouldSearch(OpenSubproblem subproblem) {
    return true;
  }

  @Override
  boolean search(OpenSubproblem subproblem) {
    PageCache pages = new PageCache(subproblem.context().tables(), decomposition.room().tables());
    Bound tables =
        steps.get(
            Action.BUILD_TABLES, subproblem, "it does not divide", () -> tables(subproblem, pages));
    Checkpoint resumed = steps.release();
    solvedTheLast =
        resumed == null
            ? steps.get(
                Action.TRY_SEARCH,
                subproblem,
                "it may cost less than the subproblem's bound has",
                () -> trial(subproblem, tables))
            : steps.get(
                Action.RESUME_SEARCH,
                subproblem,
                "the checkpoint is of a search",
                () -> inHand().trials.resume(tables, resumed));
    pages.close();
    if (solvedTheLast) {
      dropRounds.run();
    }
    return solvedTheLast;
  }

  @Override
  boolean shouldImprove(OpenSubproblem subproblem) {
    return true;
  }

  @Override
  void improve(List<OpenSubproblem> rising) {
    OpenSubproblem subproblem = rising.get(0);
    inHand().improved = true;
    inHand().trials.budget.twice();
    steps.take(
        Action.IMPROVE_BOUND,
        subproblem,
        "its search would take a work of " + (long) inHand().trials.projectedWork(),
        () -> {
          run.tablesTaken().accept(run.memory().dual());
          subproblem.context().status().enter("dual ascent");
          subproblem.improve();
          subproblems.moveToTheEnd(subproblem);
        });
  }

  private Bound tables(OpenSubproblem subproblem, PageCache pages) {
    Bound tables = subproblem.tables(pages).orElseThrow();
    decomposition.release();
    run.tablesTaken().accept(pages.bytes() + subproblems.bytes() + roundsBytes.getAsLong());
    return tables;
  }

  private boolean trial(OpenSubproblem subproblem, Bound tables) {
    Visits of = inHand();
    of.trials.budget.atLeast(subproblem.work() - of.workAtLastTrial);
    of.workAtLastTrial = subproblem.work();
    if (of.improved || !holdsTheBestAlignment(subproblem)) {
      of.trials.beam(tables);
    }
    return of.trials.tryToFinish(tables);
  }

  private Visits inHand() {
    return requireNonNull(latest);
  }

  private static boolean holdsTheBestAlignment(OpenSubproblem subproblem) {
    return subproblem.cost() <= subproblem.cutoff();
  }
}
