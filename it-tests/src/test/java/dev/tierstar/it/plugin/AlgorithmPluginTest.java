package dev.tierstar.it.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.Findings;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A new search algorithm is one class, and one line in a catalog. */
class AlgorithmPluginTest {
  private static final Catalog CATALOG =
      Catalog.STANDARD.with("dijkstra", options -> new Dijkstra());

  @Test
  void dijkstraProvesWhatTheSweepDoes() {
    Problem problem = Requests.flavodoxins(3, 30);

    Result result = Requests.solve(problem, CATALOG, Map.of("algorithm", "dijkstra"));

    assertThat(result.optimal()).isTrue();
    assertThat(result.cost()).isEqualTo(Requests.solve(problem, CATALOG, Map.of()).cost());
    assertThat(result.expanded()).isGreaterThan(1000);
    assertThat(Requests.report(result).get("algorithm").getAsString()).isEqualTo("dijkstra");
    assertThatThrownBy(
            () -> Requests.solve(problem, CATALOG, Map.of("algorithm", "dijkstra", "cutoff", "5")))
        .hasMessageContaining("not dijkstra");
  }

  @Test
  void theLibraryCanNameEveryStandardAlgorithm() {
    assertThat(Catalog.STANDARD.algorithmNames())
        .isEqualTo(Stream.of(Algorithm.values()).map(String::valueOf).toList());
  }

  /** Costs can be negative, so each residue pays a toll that all alignments pay alike. */
  private static final class Dijkstra implements SearchAlgorithm {
    private record Node(List<Integer> point, long move) {}

    private record Visit(Node node, long tolled, long g, Visit parent) {}

    @Override
    public Attempt solve(SearchContext context, Bound bound, long limit, StopRule stopRule) {
      Problem problem = context.problem();
      long toll = (long) problem.size() * Math.max(0, -problem.pairCosts().least()) / 2;
      Set<Node> closed = new HashSet<>();
      PriorityQueue<Visit> open = new PriorityQueue<>(Comparator.comparingLong(Visit::tolled));
      open.add(
          new Visit(
              new Node(Collections.nCopies(problem.size(), 0), problem.allMove()), 0, 0, null));
      while (true) {
        context.pool().poll();
        Visit best = open.remove();
        int[] point = best.node.point.stream().mapToInt(position -> position).toArray();
        if (Arrays.equals(point, problem.goal())) {
          return conclude(context.findings(), best, limit);
        } else if (!closed.add(best.node)) {
          continue;
        }
        context.status().expanded.increment();
        for (long move = 1; move <= problem.allMove(); move++) {
          int[] next = point.clone();
          Problem.advance(next, move, 1);
          if (IntStream.range(0, next.length).allMatch(i -> next[i] <= problem.length(i))) {
            long cost = problem.columnCost(point, best.node.move, move);
            open.add(
                new Visit(
                    new Node(Arrays.stream(next).boxed().toList(), move),
                    best.tolled + cost + toll * Long.bitCount(move),
                    best.g + cost,
                    best));
          }
        }
      }
    }

    private static Attempt conclude(Findings findings, Visit goal, long limit) {
      Deque<Long> path = new ArrayDeque<>();
      for (Visit visit = goal; visit.parent != null; visit = visit.parent) {
        path.push(visit.node.move);
      }
      if (goal.g <= limit) {
        findings.optimum(path.stream().mapToLong(move -> move).toArray(), goal.g);
      }
      return Attempt.ended(goal.g <= limit, null);
    }
  }
}
