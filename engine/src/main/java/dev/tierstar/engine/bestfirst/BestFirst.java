package dev.tierstar.engine.bestfirst;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.Subproblem;
import dev.tierstar.heuristics.Bound;
import java.util.List;

/** Runs a best-first algorithm: in RAM for as long as that lasts, and from there on in bands. */
public final class BestFirst {
  private final SearchContext context;
  private final Bound bound;
  private final Variant variant;
  private final Nodes nodes;
  private final Buckets buckets;

  /**
   * @param owners the threads that the search first ran with, which fixes PA-Star's regions
   */
  public BestFirst(SearchContext context, Bound bound, Variant variant, int owners) {
    this.context = context;
    this.bound = bound;
    this.variant = variant;
    this.nodes = new Nodes(context.problem());
    this.buckets =
        variant.style() == Variant.Style.DISTRIBUTED
            ? new HashBuckets(context.problem(), variant, owners * context.regions())
            : new TileBuckets(context.problem(), context.regions());
  }

  /**
   * Proves the optimum if it is within the limit, and says whether it was.
   *
   * @param resuming whether to carry on from the nodes that the store holds
   */
  public boolean solve(long limit, boolean resuming) {
    Search search = search(context, Subproblem.whole(context.problem()), limit);
    List<State> states =
        resuming ? searchExternally(search, context.status().lowerBound()) : fromRoot(search);
    if (states.isEmpty()) {
      context.status().raise(limit + 1);
      return false;
    }
    long optimum = search.goal().cost();
    context.status().raise(optimum);
    context.status().enter("walking back");
    LongArrayList path = new LongArrayList();
    connect(states, optimum, path);
    context.status().prove(path.toArray(), optimum);
    return true;
  }

  /** Appends the moves through some states, searching again between any that are not neighbours. */
  private void connect(List<State> states, long optimum, LongArrayList path) {
    for (int i = 1; i < states.size(); i++) {
      long move = states.get(i - 1).moveTo(states.get(i), context.problem());
      if (move != 0) {
        path.add(move);
        continue;
      }
      List<State> between =
          fromRoot(
              search(
                  context.withoutCheckpoints(),
                  new Subproblem(states.get(i - 1), states.get(i)),
                  optimum));
      if (between.isEmpty()) {
        throw new IllegalStateException("a stretch of the optimal path cannot be found again");
      }
      connect(between, optimum, path);
      context.store().clear();
    }
  }

  private Search search(SearchContext within, Subproblem subproblem, long limit) {
    return new Search(
        within,
        bound,
        variant,
        nodes,
        subproblem,
        new Goal(nodes, subproblem, limit),
        buckets,
        limit);
  }

  /**
   * Returns states on the cheapest path through the subproblem, with both ends; none if there is
   * none.
   */
  private List<State> fromRoot(Search search) {
    long floor = bound.atStart();
    long[] root = nodes.root(search.subproblem().from(), floor);
    context.store().clear();
    try (InMemory stage = inMemory(search, root)) {
      if (variant.style() != Variant.Style.EXTERNAL && run(search, stage)) {
        if (search.context().checkpoints().areKept()) {
          stage.save();
        }
        return search.goal().isSettled(stage.leastF())
            ? nodes.ancestry(search.goal().node(), stage::find)
            : List.of();
      }
      floor = Math.min(stage.leastF(), search.goal().cost());
      stage.save();
    }
    return searchExternally(search, floor);
  }

  private InMemory inMemory(Search search, long[] root) {
    if (buckets instanceof HashBuckets hashed) {
      return new PaStar(search, hashed, root);
    }
    return variant.style() == Variant.Style.SPARSE
        ? new SparseAStar(search, root)
        : new AStar(search, root);
  }

  /** Searches until it ends, or has no more room; says whether it ended. */
  private static boolean run(Search search, InMemory stage) {
    Checkpoints checkpoints = search.context().checkpoints();
    try {
      long reached = Long.MIN_VALUE;
      for (long least = stage.leastF();
          !search.goal().isSettled(least) && least <= search.limit();
          least = stage.leastF()) {
        if (least > reached) {
          reached = least;
          search.reached(least);
        }
        if (checkpoints.isDue()) {
          stage.save();
          search.save();
        }
        if (!stage.advance()) {
          return false;
        }
      }
      return true;
    } catch (Stopped e) {
      if (checkpoints.areKept()) {
        stage.save();
        search.save();
      }
      throw e;
    }
  }

  private List<State> searchExternally(Search search, long floor) {
    context.status().goExternal();
    ExternalSearch bands = new ExternalSearch(search, floor);
    return bands.run() ? nodes.ancestry(search.goal().node(), bands::find) : List.of();
  }
}
