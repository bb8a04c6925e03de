package dev.tierstar.engine.proof;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.blocks.BlockTable;
import dev.tierstar.heuristics.blocks.PairSum;
import dev.tierstar.heuristics.dual.DualSolver;
import dev.tierstar.heuristics.dual.ReducedCostFixing;
import dev.tierstar.heuristics.pair.Pairs;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is proved of a problem, as a tree of {@link Step}s. The best alignment is optimal once the
 * tree's bound meets its cost.
 *
 * <p>No method here or in a {@link Subproblem} takes a bound on trust: each runs a relaxation or a
 * search itself. A step takes effect only once its work is done, so a proof can be saved after any
 * stop.
 */
public final class Proof {
  private final Claims claims;
  private final Subproblem whole;

  // A plain problem has the first of these, and any other the second.
  private final @Nullable Pairs pairs;
  private final @Nullable PairSum pairSum;

  /** Starts from what the pairs' lengths alone show. */
  public Proof(SearchContext context) {
    this(context, List.of(), new BitSet(), false);
  }

  /**
   * Goes on from a checkpoint's steps, and the layers at which its certain columns start. Only a
   * witnessed proof keeps what a certificate needs.
   */
  public Proof(SearchContext context, List<Step> steps, BitSet certainLayers, boolean witnessed) {
    this.claims =
        new Claims(context.problem().stretch(), new Witnesses(witnessed ? context.tables() : null));
    this.whole = new Subproblem(claims, Claims.ROOT, context, context.status());
    this.pairs = context.problem().isPlain() ? new Pairs(context.problem()) : null;
    this.pairSum = pairs == null ? new PairSum(context.problem()) : null;
    steps.forEach(claims::take);
    recordPairs();
    context.status().markCertain(certainLayers);
  }

  public Subproblem whole() {
    return whole;
  }

  public List<Step> steps() {
    return claims.steps();
  }

  /** Returns its steps, for a checkpoint that has only the tables of some earlier ones. */
  public List<Step> stepsBeside(List<Step> saved) {
    Set<Step.@Nullable Kept> durable =
        saved.stream().map(Step::witness).collect(Collectors.toSet());
    return steps().stream()
        .map(step -> durable.contains(step.witness()) ? step : claims.witnesses.selfContained(step))
        .toList();
  }

  public Derivation derivation() {
    return claims.derivation();
  }

  /** Returns a step's witness, which is empty if it has none. */
  public int[] witness(Step step) {
    return claims.witnesses.of(step);
  }

  /** Returns the pairs, once they are solved. A stop keeps what the solved ones add. */
  public Pairs solvePairs() {
    try {
      requireNonNull(pairs).solve(whole.context().pool());
    } finally {
      recordPairs();
    }
    return pairs;
  }

  /**
   * Solves some more pairs of a problem that is not plain, for about so much work, and returns the
   * work that it took.
   */
  public long solveMorePairs(long work) {
    try {
      return requireNonNull(pairSum).solve(work, whole.context().pool());
    } finally {
      recordPairs();
    }
  }

  public boolean hasUnsolvedPairs() {
    return pairSum != null && !pairSum.isSolved();
  }

  /** Returns a search's tables for a problem of blocks, unless they cannot be had in some room. */
  public Optional<Bound> blockTables(long room) {
    Optional<Bound> tables = BlockTable.bound(whole.problem(), room, whole.context().pool());
    tables.ifPresent(whole::bound);
    return tables;
  }

  /** Solves every triple under the whole problem's dual variables, and returns that bound. */
  public long bound(DualSolver dual) {
    long lowerBound = dual.solve();
    whole.record(Step.Rule.RELAXATION, lowerBound, () -> dual.witness().toArray());
    return lowerBound;
  }

  /** Reduces the whole problem under its dual variables. Any cutoff will do. */
  public ReducedCostFixing.Result fix(DualSolver dual, long cutoff) {
    ReducedCostFixing.Result result = dual.fix(cutoff);
    if (result.outcome() == ReducedCostFixing.Outcome.REDUCED
        || result.outcome() == ReducedCostFixing.Outcome.EXHAUSTED) {
      whole.record(Step.Rule.FILTER, cutoff, () -> dual.witness(result.depth()).toArray());
      whole.record(Step.Rule.RELAXATION, result.lowerBound(), Witnesses.NONE);
    } else {
      whole.record(Step.Rule.RELAXATION, result.lowerBound(), () -> dual.witness().toArray());
    }
    return result;
  }

  private void recordPairs() {
    whole.record(
        Step.Rule.PAIRS,
        pairs != null ? pairs.lowerBound() : requireNonNull(pairSum).lowerBound(),
        Witnesses.NONE);
  }
}
