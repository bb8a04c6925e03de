package dev.tierstar.tools.inspect;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.heuristics.dual.BandRows;
import dev.tierstar.heuristics.dual.SavedDuals;
import dev.tierstar.heuristics.graph.TripleGraph;
import dev.tierstar.heuristics.order.Grids;
import dev.tierstar.heuristics.order.OrderingBounds;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Stretch;
import dev.tierstar.storage.memory.Usage;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The cells of each pair that an optimal alignment can still pass, within the open subproblems.
 *
 * <p>After a fixing pass, they are the cells that every triple's graph has. Before one, the dual
 * decomposition keeps the pairs' own bands. Those of any other bound are worked out here, from the
 * ordering bound's multipliers or else from the true costs. All of that is done as far as a few
 * seconds allow.
 */
final class StoredBands {
  /** The cells that may be scanned, or the pairs of bytes of graphs that may be read. */
  private static final long EFFORT = 500_000_000;

  /** In cells: what it takes to look at the multipliers of a triple. */
  private static final int TRIPLE_EFFORT = 60;

  /** The heap for the grids, and for one table. */
  private static final long GRID_ROOM = 48L << 20;

  private static final long TABLE_ROOM = 24L << 20;

  /** Takes the cells of a row of a pair, one call at a time. */
  interface Visitor {
    void row(int pair, int x, int from, int to);
  }

  private final StoredSearch search;
  private final Visitor visitor;
  private final int[][] pairs;
  private final Map<Region, Long> sizes;
  private long effortLeft = EFFORT;
  private int unscanned;
  private boolean underTrialCutoff;

  /** Visits the bands of some pairs, each of which is two sequences in rising order. */
  StoredBands(
      StoredSearch search, List<StoredSubproblem> subproblems, int[][] pairs, Visitor visitor) {
    this.search = search;
    this.visitor = visitor;
    this.pairs = pairs;
    this.sizes =
        search.store.usage().stream()
            .collect(Collectors.toMap(Usage::region, Usage::bytes, Long::sum));
    subproblems.stream()
        .sorted(Comparator.comparingLong(subproblem -> Grids.cells(subproblem.problem())))
        .forEach(this::visit);
  }

  /** Whether every subproblem's bands are as narrow as its bound allows. */
  boolean areComplete() {
    return unscanned == 0;
  }

  /** Says what they hold, in whole sentences. */
  String meaning() {
    return (underTrialCutoff
            ? "Every alignment within the fixing pass's trial cutoff keeps to the band."
            : "Within the open subproblems, every optimal alignment keeps to the band.")
        + (areComplete()
            ? ""
            : " That of "
                + unscanned
                + (unscanned == 1 ? " subproblem" : " subproblems")
                + " is too large to work out here, and is shown wider than it is.");
  }

  private void visit(StoredSubproblem subproblem) {
    underTrialCutoff |= subproblem.cutoff() < subproblem.cost();
    SavedDuals duals = subproblem.duals();
    if (duals == null ? scan(subproblem) : intersectGraphs(subproblem)) {
      return;
    } else if (duals != null) {
      unscanned += subproblem.graphs().isEmpty() ? 0 : 1;
      int[] table = search.store.tables().get(duals.bands(), new int[0]);
      for (int[] pair : pairs) {
        BandRows.forEach(
            table, index(pair), (x, from, to) -> visitor.row(index(pair), x, from, to));
      }
    } else {
      unscanned++;
      Stretch stretch = subproblem.problem().stretch();
      for (int[] pair : pairs) {
        for (int x = stretch.from()[pair[0]]; x <= stretch.to()[pair[0]]; x++) {
          visitor.row(index(pair), x, stretch.from()[pair[1]], stretch.to()[pair[1]] + 1);
        }
      }
    }
  }

  private boolean intersectGraphs(StoredSubproblem subproblem) {
    LongSummaryStatistics graphs =
        subproblem.graphs().stream().mapToLong(this::bytes).summaryStatistics();
    long effort =
        Triple.FACES
            * graphs.getSum()
            * pairs.length
            / EventCosts.index(0, search.problem.size())
            / 2;
    if (subproblem.graphs().isEmpty()
        || graphs.getMax() > 2 * TABLE_ROOM
        || effort > effortLeft
        || OrderingBounds.largestGrid(subproblem.problem()) > GRID_ROOM) {
      return false;
    }
    effortLeft -= effort;
    int[][] triples = search.dual().orElseThrow().triples();
    int[] spare = {};
    for (int[] pair : pairs) {
      int[] origin = {
        subproblem.problem().stretch().from()[pair[0]],
        subproblem.problem().stretch().from()[pair[1]]
      };
      // One more than a row has, so that no run of cells goes on into the next.
      int width = subproblem.problem().length(pair[1]) + 2;
      BitSet left = new BitSet();
      left.set(0, width * (subproblem.problem().length(pair[0]) + 1));
      for (int triple = 0; triple < triples.length; triple++) {
        int first = Arrays.binarySearch(triples[triple], pair[0]);
        int second = Arrays.binarySearch(triples[triple], pair[1]);
        if (first >= 0 && second >= 0) {
          spare = search.store.tables().get(subproblem.graphs().get(triple), spare);
          left.and(cells(new TripleGraph(spare), first + second - 1, origin, width));
        }
      }
      for (int from = left.nextSetBit(0), to; from >= 0; from = left.nextSetBit(to)) {
        to = left.nextClearBit(from);
        visitor.row(
            index(pair),
            origin[0] + from / width,
            origin[1] + from % width,
            origin[1] + to % width);
      }
    }
    return true;
  }

  private static BitSet cells(TripleGraph graph, int face, int[] origin, int width) {
    BitSet cells = new BitSet();
    for (int site = 0; site < graph.sites(); site++) {
      if (graph.face(site) == face) {
        cells.set((graph.x(site) - origin[0]) * width + graph.y(site) - origin[1]);
      }
    }
    return cells;
  }

  private long bytes(long table) {
    return sizes.getOrDefault(Region.table(table), 0L);
  }

  /** One pass over all pairs gives the bound, and two more over a pair give its band. */
  private boolean scan(StoredSubproblem subproblem) {
    Problem problem = subproblem.problem();
    if (pairs.length == 0) {
      return true;
    }
    long size = problem.size();
    double passes = 1 + 2.0 * pairs.length / EventCosts.index(0, problem.size());
    long effort =
        (long) (passes * (double) (Grids.cells(problem) + TRIPLE_EFFORT * size * size * size / 6));
    long grids = GRID_ROOM / Long.BYTES / OrderingBounds.largestGrid(problem);
    Long table = subproblem.multipliers();
    if (effort > effortLeft
        || grids == 0
        || (table != null && bytes(table) > TABLE_ROOM)
        || (!problem.isPlain() && OrderingBounds.refusal(problem).isPresent())) {
      return false;
    }
    effortLeft -= effort;
    Map<Integer, int[]> wanted =
        Stream.of(pairs).collect(Collectors.toMap(StoredBands::index, pair -> pair));
    int threads = (int) Math.min(grids, Runtime.getRuntime().availableProcessors());
    try (WorkerPool pool = new WorkerPool(threads, () -> false, () -> {})) {
      Grids.of(problem, table == null ? null : search.store.tables().get(table, new int[0]), pool)
          .bands(
              subproblem.cost(),
              wanted::containsKey,
              (band, pair) ->
                  visit(band, requireNonNull(wanted.get(pair)), problem.stretch().from()));
    }
    return true;
  }

  private synchronized void visit(Band band, int[] pair, int[] origin) {
    int left = origin[pair[1]];
    for (int x = 0; x < band.rows(); x++) {
      visitor.row(index(pair), origin[pair[0]] + x, left + band.from(x), left + band.to(x));
    }
  }

  private static int index(int[] pair) {
    return EventCosts.index(pair[0], pair[1]);
  }
}
