package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.EDGE_WORK;
import static dev.tierstar.engine.config.Setting.PAIRS_PORTION;
import static dev.tierstar.engine.config.Setting.REFINEMENT_SHARE;
import static dev.tierstar.engine.config.Setting.REFINEMENT_WITHOUT_PROOF;
import static dev.tierstar.engine.config.Setting.WIDER_BEAM_SHARE;
import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.Piece;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.upperbound.Beams;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.order.OrderBounds;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The schedule of a problem that has blocks, or too many sequences for a lattice. Only pairs bound
 * those.
 *
 * <p>The order bound comes first where it suits. Otherwise the pairs are solved, and the blocks are
 * searched if they are few enough. Failing that, what is left of the run refines the alignment.
 */
final class PairSchedule implements Scheduler, Plan {
  private final Proof proof;
  private final Piece whole;
  private final RunSettings run;
  private final Policy policy;
  private final Agenda agenda;
  private final UpperBoundSearch upperBounds;
  private final OrderPlan order;
  private final Trials trials;
  private final Effort effort;
  private boolean triedTables;
  private @Nullable Bound tables;

  PairSchedule(Proof proof, RunSettings run) {
    this.proof = proof;
    this.whole = proof.whole();
    this.run = run;
    this.policy = run.policy();
    this.agenda = new Agenda(whole, run, this::save);
    this.upperBounds = new UpperBoundSearch(whole.context(), policy);
    this.effort = new Effort(whole, run);
    this.order =
        new OrderPlan(proof, run, agenda, effort, OrderPlan.kindFor(whole.context(), run), null);
    this.trials = new Trials(whole, run);
  }

  @Override
  public void restore(Checkpoint checkpoint) {
    trials.restore(checkpoint);
    order.restore(checkpoint);
  }

  @Override
  public void solve(@Nullable Checkpoint from) {
    agenda.turnTo(this);
    if (from != null && from.position() != null) {
      agenda.hold(from);
    } else if (!order.isInUse()) {
      agenda.turnTo(Plan.once(this::refineAlongTheTree));
    }
    agenda.run(this::end);
  }

  @Override
  public SavedSchedule save() {
    return new SavedSchedule(trials.budget.work(), trials.isCommitted(), null, null, order.save());
  }

  @Override
  public @Nullable ResumePoint end() {
    return trials.end();
  }

  @Override
  public Heuristic level() {
    return order.isInUse() ? Heuristic.ORDER : Heuristic.PAIRS;
  }

  @Override
  public boolean fellBack() {
    return whole.problem().size() > 2
        && run.settings().heuristic() == Heuristic.ORDER
        && !order.isWanted();
  }

  @Override
  public Map<String, Long> figures() {
    return order.figures();
  }

  @Override
  public List<Choice> round() {
    if (whole.isProved() && !order.isInUse()) {
      return List.of();
    }
    List<Choice> ofOrder = agenda.pending() == null && !triedTables ? order.round() : List.of();
    if (!ofOrder.isEmpty()) {
      return ofOrder;
    } else if (effort.isSpent()) {
      return List.of(() -> effort.stop("the counted effort is spent"));
    } else if (!triedTables) {
      return List.of(this::buildTables, this::takeUp);
    }
    return tables != null
        ? List.of(this::beam, this::search)
        : List.of(proof.hasUnsolvedPairs() ? this::solvePairs : this::refine);
  }

  private @Nullable Decision refineAlongTheTree() {
    Problem problem = whole.problem();
    return !effort.affords(policy.of(EDGE_WORK) * 2 * problem.size() * problem.lastLayer())
        ? null
        : Action.REFINE.on(
            whole,
            "the first alignment is made without a bound",
            () -> upperBounds.refineAlongTheTree(1));
  }

  private Decision buildTables() {
    return Action.BUILD_TABLES.on(
        whole,
        "a search needs them, if the blocks are few enough",
        () -> {
          whole.context().status().enter("solving the pairs");
          tables = proof.blockTables(run.memory().tables()).orElse(null);
          triedTables = true;
          run.tablesTaken().accept(tables == null ? 0 : tables.bytes());
        });
  }

  private @Nullable Decision takeUp() {
    Checkpoint held = agenda.release();
    Bound bound = tables;
    return held == null || bound == null || requireNonNull(held.position()).beamWidth() > 0
        ? null
        : Action.RESUME_SEARCH.on(
            whole,
            "the checkpoint is of a search",
            () -> agenda.finishIf(trials.resume(bound, held)));
  }

  private Decision beam() {
    trials.budget.twice();
    effort.add(trials.budget.work());
    return whole.problem().size() > Beams.MOST_SEQUENCES
        ? Action.REFINE.on(
            whole,
            "a cheaper alignment prunes more",
            () -> upperBounds.refine(trials.budget.times(REFINEMENT_SHARE), true))
        : Action.BEAM.on(
            whole,
            "a cheaper alignment prunes more",
            () -> trials.beam(requireNonNull(tables), WIDER_BEAM_SHARE));
  }

  private Decision search() {
    return Action.TRY_SEARCH.on(
        whole,
        "no better bound takes blocks",
        () -> agenda.finishIf(trials.tryToFinish(requireNonNull(tables))));
  }

  private Decision solvePairs() {
    return Action.SOLVE_PAIRS.on(
        whole,
        "their optima are the bound",
        () -> effort.add(proof.solveMorePairs((long) policy.of(PAIRS_PORTION))));
  }

  /** A time limit says that a good alignment will do, so that is refined until the time is up. */
  private Decision refine() {
    if (!Double.isFinite(run.secondsLeft().getAsDouble())) {
      if (!run.isCounted()) {
        run.warn(
            whyNoBetterBound() + "; with --time-limit, the run goes on refining the alignment");
      }
      return effort.stop("the bound can rise no further");
    }
    return Action.GIVE_UP_THE_PROOF.on(
        whole,
        "the bound can rise no further",
        () -> {
          upperBounds.refine(policy.times(REFINEMENT_WITHOUT_PROOF, whole.problem().size()), true);
          whole.context().pool().poll();
        });
  }

  private String whyNoBetterBound() {
    Problem problem = whole.problem();
    return "the pairs' bound can rise no further, and "
        + OrderBounds.refusal(problem)
            .filter(reason -> problem.size() > Problem.LATTICE)
            .map(reason -> "the order bound " + reason)
            .orElse("no other takes this family in this memory");
  }
}
