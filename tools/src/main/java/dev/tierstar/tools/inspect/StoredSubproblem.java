package dev.tierstar.tools.inspect;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.heuristics.dual.SavedDuals;
import dev.tierstar.heuristics.dual.SavedSubproblem;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the best alignment that is not yet proved. Without a relaxation that has split it,
 * the whole problem is one.
 *
 * @param firstColumn counted from 1, as the last is
 * @param nodes those that a branch of the ordering bound has left open, or 1
 * @param cutoff the greatest cost of the alignments that its bands hold
 * @param duals those of the dual decomposition, if it has any
 * @param graphs a table for each triple, if a fixing pass has left it
 * @param multipliers the table of an ordering bound on all its alignments, if it has one
 */
record StoredSubproblem(
    Problem problem,
    int firstColumn,
    int lastColumn,
    long cost,
    long lowerBound,
    int nodes,
    long cutoff,
    @Nullable SavedDuals duals,
    List<Long> graphs,
    @Nullable Long multipliers) {

  /** Returns a checkpoint's open subproblems, in the order by which its tables are numbered. */
  static List<StoredSubproblem> of(StoredSearch search) {
    Checkpoint checkpoint = search.checkpoint;
    if (checkpoint == null || checkpoint.cost() == checkpoint.lowerBound()) {
      return List.of();
    }
    Problem whole = search.problem;
    Profile best = checkpoint.alignment(whole);
    SavedBound dual = checkpoint.dual();
    SavedProof order = checkpoint.order();
    List<StoredSubproblem> subproblems = new ArrayList<>();
    if (order != null) {
      long[] bounds = order.lowerBounds(whole.stretch(), checkpoint.proof(whole));
      for (SavedProof.Subproblem subproblem : order.subproblems()) {
        long table =
            Objects.requireNonNullElse(subproblem.root(), subproblem.nodes().get(0)).table();
        subproblems.add(
            along(
                best,
                whole.within(subproblem.stretch()),
                bounds[subproblems.size()],
                subproblem.nodes().size(),
                Long.MAX_VALUE,
                null,
                List.of(),
                table));
      }
    } else if (dual != null) {
      for (SavedSubproblem subproblem : dual.subproblems()) {
        subproblems.add(
            along(
                best,
                whole.within(subproblem.stretch()),
                subproblem.lowerBound(),
                1,
                subproblem.cutoff(),
                subproblem.duals(),
                LongStream.of(subproblem.graphs()).boxed().toList(),
                null));
      }
    }
    if (subproblems.isEmpty()) {
      SavedDuals duals = dual == null ? null : dual.whole();
      subproblems.add(
          new StoredSubproblem(
              whole,
              1,
              best.columns(),
              checkpoint.cost(),
              checkpoint.lowerBound(),
              1,
              checkpoint.cost(),
              duals,
              List.of(),
              null));
    }
    return subproblems;
  }

  long gap() {
    return cost - lowerBound;
  }

  record Row(
      int piece,
      int firstColumn,
      int lastColumn,
      int residues,
      long cost,
      long lowerBound,
      long gap,
      int cases) {}

  static List<Row> rows(List<StoredSubproblem> subproblems) {
    List<Row> rows = new ArrayList<>();
    for (StoredSubproblem each : subproblems) {
      rows.add(
          new Row(
              rows.size() + 1,
              each.firstColumn,
              each.lastColumn,
              each.problem.lastLayer(),
              each.cost,
              each.lowerBound,
              each.gap(),
              each.nodes));
    }
    return rows;
  }

  private static StoredSubproblem along(
      Profile best,
      Problem subproblem,
      long lowerBound,
      int nodes,
      long cutoff,
      @Nullable SavedDuals duals,
      List<Long> graphs,
      @Nullable Long multipliers) {
    int before = subproblem.stretch().columnsBefore(best).columns();
    Profile own = subproblem.stretch().columnsOf(best);
    long cost = Pricing.cost(subproblem, own);
    return new StoredSubproblem(
        subproblem,
        before + 1,
        before + own.columns(),
        cost,
        lowerBound,
        nodes,
        Math.min(cost, cutoff),
        duals,
        graphs,
        multipliers);
  }
}
