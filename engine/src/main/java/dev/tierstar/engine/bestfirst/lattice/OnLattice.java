package dev.tierstar.engine.bestfirst.lattice;

import dev.tierstar.engine.bestfirst.BestFirstSearch;
import dev.tierstar.engine.bestfirst.layout.Form;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.Endpoints;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.search.StoredLists;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.NodeStore;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A best-first algorithm, as a way of aligning. */
public record OnLattice(BestFirstSearch<?> algorithm) implements SearchAlgorithm {

  @Override
  public Attempt solve(SearchContext context, Bound bound, long limit, StopRule stopRule) {
    Lattice lattice = lattice(context, bound, algorithm.links(), limit);
    return conclude(context, lattice, algorithm.solve(context.resources(), lattice));
  }

  @Override
  public boolean wrote(ResumePoint point) {
    return Form.named(point.kind()).isPresent();
  }

  @Override
  public Attempt resume(SearchContext context, Bound bound, ResumePoint point, StopRule stopRule) {
    Form form = Form.valueOf(point.kind());
    Lattice lattice = lattice(context, bound, form.links, point.limit());
    return conclude(context, lattice, algorithm.resume(context.resources(), lattice, form));
  }

  @Override
  public StoredLists lists(NodeStore store, Problem problem, ResumePoint point, long lowerBound) {
    return new BestFirstLists(
        store, new LatticeNodes(problem, Form.valueOf(point.kind()).links), lowerBound);
  }

  @Override
  public Set<String> takes() {
    return algorithm.takes();
  }

  @Override
  public Map<String, String> settings(Problem problem) {
    return algorithm.settings(problem.typicalGap());
  }

  @Override
  public Map<String, Long> figures() {
    return algorithm.figures();
  }

  private Lattice lattice(SearchContext context, Bound bound, Nodes.Links links, long limit) {
    Problem problem = context.problem();
    int parts = context.firstThreads() * context.regions();
    Partition partition =
        algorithm
            .hashing()
            .<Partition>map(hashing -> new HashPartition(problem, hashing, parts))
            .orElse(Partition.WHOLE);
    return new Lattice(
        new LatticeNodes(problem, links), bound, Endpoints.whole(problem), partition, limit);
  }

  private static Attempt conclude(SearchContext context, Lattice lattice, List<long[]> path) {
    if (!path.isEmpty()) {
      long[] moves = new long[path.size() - 1];
      Arrays.setAll(moves, i -> lattice.move(path.get(i), path.get(i + 1)));
      context.findings().optimum(moves, path.get(moves.length)[lattice.nodes().g]);
    }
    return Attempt.ended(!path.isEmpty(), Form.of(lattice.nodes()).within(lattice.limit()));
  }
}
