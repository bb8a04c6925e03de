package dev.tierstar.engine.schedule;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.heuristics.order.Cooling;
import dev.tierstar.heuristics.order.OrderBounds;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Decides whether a run takes the order bound, and when it leaves the rest to the other bounds. */
final class OrderStage {
  /**
   * The triples prove nearly any family of so few sequences, and take over if the order bound
   * stalls.
   */
  private static final int FEW = 6;

  /** They do so once a stalled piece has had this many times the work of a round of sharing. */
  private static final long PATIENCE = 20;

  /**
   * Longer sequences are left to the other bounds, which need only a band where they are similar.
   */
  private static final long LARGEST_GRID = 1 << 23;

  private final SearchContext context;
  private final RunSettings run;
  private final Settings settings;
  private final OrderBounds kind;

  /** Null unless the order bound is in use. */
  private @Nullable Proof proof;

  OrderStage(SearchContext context, RunSettings run) {
    MemoryPlan memory = run.memory();
    this.context = context;
    this.run = run;
    this.settings = run.settings();
    this.kind =
        new OrderBounds(
            Cooling.STANDARD, memory.sharing() - memory.restingRelaxations(), context.pool());
  }

  /** It pays where pairs nearly agree, as a library's do, and where it can finish by branching. */
  boolean isWanted() {
    Problem problem = context.problem();
    return kind.suit(problem)
        && (settings.heuristic() == Heuristic.ORDER
            || (settings.heuristic() == Heuristic.AUTO
                && settings.algorithm().solvesPieces()
                && LibraryCosts.areAlone(problem)
                && problem.isLinear()
                && OrderBounds.largestGrid(problem) <= LARGEST_GRID));
  }

  boolean isInUse() {
    return proof != null;
  }

  void restore(Checkpoint checkpoint) {
    if (checkpoint.order() != null) {
      proof = new Proof(context, kind, checkpoint.order());
    }
  }

  /**
   * Says whether the optimum is proved. If not, the other bounds go on from the alignment and the
   * bound that this one has found.
   *
   * @param sharingWork gives the work of a first round of sharing, or 0 if there is none to do
   */
  boolean prove(LongSupplier sharingWork) {
    if (isWanted()) {
      Proof current = proof != null ? proof : new Proof(context, kind, null);
      proof = current;
      run.tablesTaken().accept(run.memory().sharing());
      boolean mayYield = settings.heuristic() == Heuristic.AUTO && context.problem().size() <= FEW;
      if (new RelaxedProof(context, run, current)
          .prove(mayYield ? PATIENCE * sharingWork.getAsLong() : Long.MAX_VALUE)) {
        context.store().clear();
        return true;
      }
    }
    if (proof != null) {
      proof.abandon();
      proof = null;
    }
    return false;
  }

  /** Puts the open pieces in the store, if there is a proof. */
  @Nullable SavedProof save() {
    return proof == null ? null : proof.save();
  }

  /** Returns how many pieces this run has solved, and how many are open. */
  Map<String, Long> figures() {
    return proof == null ? Map.of() : SharedProof.figures(proof.solved(), proof.open().size());
  }
}
