package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.HARMLESS_NARROWING;
import static dev.tierstar.engine.config.Setting.LESSON;
import static dev.tierstar.engine.config.Setting.MODEST_TABLES;
import static dev.tierstar.engine.config.Setting.OPTIMISM;
import static dev.tierstar.engine.config.Setting.SMALL_TABLES;
import static dev.tierstar.engine.config.Setting.SPILLED_SLOWDOWN;
import static dev.tierstar.engine.config.Setting.STALLED_SHARE;
import static dev.tierstar.engine.config.Setting.TABLE_BYTE_WORK;
import static dev.tierstar.engine.config.Setting.TRIAL_SPACING;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.triple.TableSpace;
import dev.tierstar.heuristics.triple.Triples;

/**
 * Searches a whole problem under banded tables of the present dual variables, without reduced-cost
 * fixing.
 *
 * <p>With few sequences a sweep copes with a gap that is far too wide to reduce at. Each trial
 * projects the work of that sweep, which grows about as the gap to the power k - 1, and the next is
 * made when the gap has fallen enough.
 */
final class UnreducedTrials {

  /**
   * What a sweep under some bound was projected to take.
   *
   * @param gap how far that bound was below the best alignment
   * @param tableBytes the heap that the tables take, or are expected to
   */
  record Projection(double work, long gap, long tableBytes) {
    static final Projection NONE = new Projection(Double.POSITIVE_INFINITY, 1, 0);
  }

  final Trials trials;
  private final Subproblem whole;
  private final SearchContext context;
  private final RunSettings run;
  private final Policy policy;
  private final Stepper steps;
  private Projection last = Projection.NONE;

  private double lesson = 1;
  private long spent;
  private boolean lastResort;

  UnreducedTrials(Subproblem whole, RunSettings run, Stepper steps) {
    this.trials = new Trials(whole, run);
    this.whole = whole;
    this.context = whole.context();
    this.run = run;
    this.policy = run.policy();
    this.steps = steps;
  }

  void expect(Projection projection) {
    last = projection;
  }

  /** Whether a trial would likely end within the work that dual ascent has had so far. */
  boolean isDue(DualRounds rounds) {
    boolean promising =
        (rounds.isOutbid() ? policy.of(STALLED_SHARE) : lesson) * projection(rounds)
                + policy.of(TABLE_BYTE_WORK)
                    * Math.max(0, last.tableBytes - policy.of(SMALL_TABLES))
            <= rounds.work();
    return rounds.work() > policy.of(TRIAL_SPACING) * spent
        && (promising || lastResort)
        && fit(rounds);
  }

  /**
   * Returns the work of a search under the present dual variables, or infinity if its tables would
   * be too narrow.
   */
  double projection(DualRounds rounds) {
    double shrinkage =
        Math.pow(Math.max(0, rounds.gap()) / (double) last.gap, whole.problem().size() - 1.0);
    TableSpace space = space(rounds);
    return last.tableBytes <= policy.of(HARMLESS_NARROWING) * space.spill() * space.heap()
        ? policy.of(OPTIMISM) * slowdown(space) * last.work * shrinkage
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Has trials made from now on, however narrow their tables and long their projections. Says
   * whether any tables fit.
   */
  boolean takeOver(DualRounds rounds) {
    lastResort = true;
    return fit(rounds);
  }

  boolean isLastResort() {
    return lastResort;
  }

  /** Whether there is room for any tables. */
  boolean fit(DualRounds rounds) {
    return Triples.overhead(rounds.dual.bands(whole.cost()), whole.problem().size() - 2)
        < space(rounds).heap() / 2;
  }

  /** Fills the tables and searches under them. Says whether that has proved the optimum. */
  boolean search(DualRounds rounds, String reason) {
    Triples triples = steps.get(Action.BUILD_TABLES, whole, reason, () -> fill(rounds));
    Bound filled = triples.bound();
    Checkpoint resumed = steps.release();
    boolean proved =
        steps.get(
            resumed == null ? Action.TRY_SEARCH : Action.RESUME_SEARCH,
            whole,
            "the tables have the present dual variables",
            () -> resumed == null ? trial(filled) : trials.resume(filled, resumed));
    triples.close();
    lesson *= policy.of(LESSON);
    last =
        new Projection(
            trials.projectedWork(), Math.max(1, whole.cost() - filled.atStart()), last.tableBytes);
    return proved;
  }

  private Triples fill(DualRounds rounds) {
    context.status().enter("triples");
    rounds.decomposition.release();
    double allowed = rounds.isOutbid() ? projection(rounds) : 0;
    Triples triples = rounds.dual.bandedTables(whole.path(), space(rounds));

    whole.bound(triples.bound());
    run.tablesTaken().accept(triples.bound().bytes() + rounds.dual.bytes());
    last = new Projection(last.work, last.gap, triples.wantedBytes());
    long work = Math.max((long) allowed, Math.max(rounds.work(), triples.work()));
    trials.budget.set((long) ((double) work / (lastResort ? 1 : slowdown(space(rounds)))));
    spent = rounds.work();
    return triples;
  }

  private boolean trial(Bound filled) {
    trials.beam(filled);
    return trials.tryToFinish(filled);
  }

  /** Returns how many times as long a state may take, since some tiles are in the store. */
  private double slowdown(TableSpace space) {
    return Math.max(
        1,
        Math.min(
            Math.min(policy.of(SPILLED_SLOWDOWN), space.spill()),
            last.tableBytes / (double) space.heap()));
  }

  private TableSpace space(DualRounds rounds) {
    long heap = Math.max(1, run.memory().tables() - rounds.dual.bytes());
    double most =
        rounds.hasStalled() || lastResort ? Double.POSITIVE_INFINITY : policy.of(MODEST_TABLES);
    return run.space(Math.min(heap, (long) most), most, context.tables());
  }
}
