package dev.tierstar.engine.proof;

import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.heuristics.dual.Filter;
import dev.tierstar.heuristics.dual.Sharing;
import dev.tierstar.heuristics.pair.Pairs;
import java.util.BitSet;
import java.util.List;

/**
 * What is proved of a problem, as a tree of {@link Step}s. The best alignment is optimal once the
 * tree's bound meets its cost.
 *
 * <p>No method here or in a {@link Piece} takes a bound on trust: each runs a relaxation or a
 * search itself. A step takes effect only once its work is done, so a proof can be saved after any
 * stop.
 */
public final class Proof {
  private final Claims claims;
  private final Piece whole;
  private final Pairs pairs;

  /** Starts from what the pairs' lengths alone show. */
  public Proof(SearchContext context) {
    this(context, List.of(), new BitSet());
  }

  /** Goes on from a checkpoint's steps, and the layers at which its certain columns start. */
  public Proof(SearchContext context, List<Step> steps, BitSet certainLayers) {
    this.claims = new Claims(context.problem().stretch());
    this.whole = new Piece(claims, Claims.ROOT, context, context.status());
    this.pairs = new Pairs(context.problem());
    steps.forEach(claims::take);
    whole.record(Step.Rule.PAIRS, pairs.lowerBound());
    context.status().markCertain(certainLayers);
  }

  public Piece whole() {
    return whole;
  }

  public List<Step> steps() {
    return claims.steps();
  }

  /** Returns the pairs, once they are solved. A stop keeps what the solved ones add. */
  public Pairs solvePairs() {
    try {
      pairs.solve(whole.context().pool());
    } finally {
      whole.record(Step.Rule.PAIRS, pairs.lowerBound());
    }
    return pairs;
  }

  /** Solves every triple under the whole problem's shares, and returns that bound. */
  public long bound(Sharing sharing) {
    long lowerBound = sharing.solve();
    whole.record(Step.Rule.RELAXATION, lowerBound);
    return lowerBound;
  }

  /** Filters the whole problem under its shares. Any ceiling will do. */
  public Filter.Result filter(Sharing sharing, long ceiling) {
    Filter.Result result = sharing.filter(ceiling);
    whole.record(Step.Rule.FILTER, ceiling);
    whole.record(Step.Rule.RELAXATION, result.lowerBound());
    return result;
  }
}
