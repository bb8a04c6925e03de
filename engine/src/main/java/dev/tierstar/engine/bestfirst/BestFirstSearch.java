package dev.tierstar.engine.bestfirst;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.engine.bestfirst.layout.BestFirstLists;
import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.Form;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.bestfirst.layout.Partition;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.StoredLists;
import dev.tierstar.engine.search.Subproblem;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the best-first algorithms share. Each searches in RAM in its own way for as long as it has
 * room, and goes on as an {@link ExternalSearch} from there.
 *
 * @param <L> the algorithm's lists in RAM
 */
public abstract class BestFirstSearch<L extends RamLists> implements SearchAlgorithm {
  private final Counts counts = new Counts();

  /** Returns lists that hold just a root. */
  abstract L start(Search search, long[] root);

  /**
   * Searches until {@link Search#goesOn} says no more, or there is no room; says whether it ended.
   */
  abstract boolean searchInRam(Search search, L lists);

  /** Returns how far above a node's own F its successors may be and still be stored. */
  long cutoff(Problem problem) {
    return Cutoff.NONE;
  }

  /** Returns how each layer is dealt into regions. */
  Partition partition(SearchContext context) {
    return Partition.WHOLE;
  }

  /** Whether it forgets closed nodes, so that the others must link to an ancestor that stays. */
  boolean deletesNodes() {
    return false;
  }

  @Override
  public final Attempt solve(SearchContext context, Bound bound, long limit, StopRule stopRule) {
    Search search =
        search(context, bound, deletesNodes(), Subproblem.whole(context.problem()), limit);
    return conclude(search, fromRoot(search));
  }

  @Override
  public final boolean wrote(ResumePoint point) {
    return Form.named(point.kind()).isPresent();
  }

  @Override
  public final Attempt resume(
      SearchContext context, Bound bound, ResumePoint point, StopRule stopRule) {
    Form form = Form.valueOf(point.kind());
    Search search =
        search(context, bound, form.linked, Subproblem.whole(context.problem()), point.limit());
    if (form != Form.of(search.nodes())) {
      BucketWriter.dealAgain(search);
    }
    return conclude(search, searchExternally(search, context.status().lowerBound()));
  }

  @Override
  public final StoredLists lists(
      NodeStore store, Problem problem, ResumePoint point, long lowerBound) {
    return new BestFirstLists(
        store, new Nodes(problem, Form.valueOf(point.kind()).linked), lowerBound);
  }

  @Override
  public Set<String> takes() {
    return Set.of("upper-bound=none");
  }

  @Override
  public final Map<String, Long> figures() {
    return counts.figures();
  }

  private Search search(
      SearchContext context, Bound bound, boolean linked, Subproblem subproblem, long limit) {
    Nodes nodes = new Nodes(context.problem(), linked);
    return new Search(
        context,
        bound,
        nodes,
        subproblem,
        new Goal(nodes, subproblem, limit),
        new Buckets(context.problem(), partition(context)),
        limit,
        cutoff(context.problem()),
        counts);
  }

  /** Returns states on the cheapest path, with both ends; none if there is no such path. */
  private List<State> fromRoot(Search search) {
    long floor = search.bound().atStart();
    search.context().store().clear();
    search.reached(floor);
    try (L lists = start(search, search.nodes().root(search.subproblem().from(), floor))) {
      if (endsInRam(search, lists)) {
        if (search.context().checkpoints().areKept()) {
          lists.save();
        }
        return search.goal().isSettled(lists.leastF()) ? search.goal().ancestry(lists) : List.of();
      }
      floor = Math.min(lists.leastF(), search.goal().cost());
      lists.save();
    }
    return searchExternally(search, floor);
  }

  private boolean endsInRam(Search search, L lists) {
    try {
      return searchInRam(search, lists);
    } catch (Stopped e) {
      if (search.context().checkpoints().areKept()) {
        lists.save();
        search.save();
      }
      throw e;
    } finally {
      counts.inRam(lists);
    }
  }

  private List<State> searchExternally(Search search, long floor) {
    search.context().status().goExternal();
    ExternalSearch external = new ExternalSearch(search, floor, deletesNodes());
    return external.run() ? search.goal().ancestry(external.archive()) : List.of();
  }

  private Attempt conclude(Search search, List<State> states) {
    if (!states.isEmpty()) {
      SearchContext context = search.context();
      long optimum = search.goal().cost();
      context.findings().noneBelow(optimum);
      context.status().enter("walking back");
      LongArrayList path = new LongArrayList();
      connect(search, states, optimum, path);
      context.findings().optimum(path.toArray(), optimum);
    }
    return Attempt.ended(!states.isEmpty(), search.resumePoint());
  }

  /** Appends the moves through some states, searching again between any that are not neighbours. */
  private void connect(Search whole, List<State> states, long optimum, LongArrayList path) {
    SearchContext context = whole.context().withoutCheckpoints();
    for (int i = 1; i < states.size(); i++) {
      long move = states.get(i - 1).moveTo(states.get(i), context.problem());
      if (move != 0) {
        path.add(move);
        continue;
      }
      List<State> between =
          fromRoot(
              search(
                  context,
                  whole.bound(),
                  whole.nodes().linked,
                  new Subproblem(states.get(i - 1), states.get(i)),
                  optimum));
      if (between.isEmpty()) {
        throw new IllegalStateException("a stretch of the optimal path cannot be found again");
      }
      connect(whole, between, optimum, path);
      context.store().clear();
    }
  }
}
