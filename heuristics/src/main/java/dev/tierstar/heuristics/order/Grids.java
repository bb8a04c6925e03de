package dev.tierstar.heuristics.order;

import static java.util.Objects.requireNonNullElseGet;

import dev.tierstar.heuristics.order.margin.ReducedCosts;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Every pair's grid, with the charges of some multipliers and conditions. */
public final class Grids {
  /** Solves a pair with a scan that has its costs. */
  interface Solver {
    long optimum(GridScan scan, int pair);
  }

  private final Problem problem;
  private final List<EventCosts> costs;
  private final Multipliers multipliers;
  private final List<Condition> conditions;
  private final Workers workers;
  private final int scanners;

  /** No more than {@code scanners} grids are held at once. */
  Grids(
      Problem problem,
      List<EventCosts> costs,
      Multipliers multipliers,
      List<Condition> conditions,
      Workers workers,
      int scanners) {
    this.problem = problem;
    this.costs = costs;
    this.multipliers = multipliers;
    this.conditions = conditions;
    this.workers = workers;
    this.scanners = scanners;
  }

  /** Returns the grids of a saved ordering bound, or for null those under the true costs. */
  public static Grids of(Problem problem, int @Nullable [] saved, Workers workers) {
    IntBuffer in = saved == null ? null : IntBuffer.wrap(saved);
    List<Condition> conditions = in == null ? List.of() : Condition.read(in);
    Multipliers multipliers =
        in == null
            ? new Multipliers(new Triangles(OrderingBounds.pairsOf(problem)), 1)
            : Multipliers.read(problem, Triangles::new, in);
    return new Grids(
        problem,
        multipliers.triangles.costsIn(problem),
        multipliers,
        conditions,
        workers,
        workers.threads());
  }

  /** Returns the cells of all pairs of a problem. */
  public static long cells(Problem problem) {
    long sum = 0;
    long cells = 0;
    for (int length : problem.goal()) {
      cells += sum * (length + 1);
      sum += length + 1;
    }
    return cells;
  }

  /**
   * Hands on, for some pairs and from any thread, a band that holds every alignment within a
   * cutoff. Pairs go by their {@link EventCosts#index}.
   */
  public void bands(long cutoff, IntPredicate pairs, ObjIntConsumer<Band> found) {
    long sum = solve((scan, pair) -> scan.solve(whole(costs.get(pair)), workers));
    long slack = Math.max(0, cutoff * multipliers.unit() - sum);
    scan(
        pair -> pairs.test(index(pair)),
        (scan, pair) -> {
          long optimum = scan.solve(whole(costs.get(pair)), workers);
          scan.scanBack(slack, new ReducedCosts(costs.get(pair)));
          found.accept(scan.within(slack), index(pair));
          return optimum;
        });
    Links links = multipliers.triangles.links;
    Workers.SERIAL.forEachPair(
        links.areAll() ? 0 : problem.size(),
        (first, second) -> {
          if (pairs.test(EventCosts.index(first, second)) && !links.has(first, second)) {
            found.accept(
                whole(EventCosts.plain(problem, first, second)), EventCosts.index(first, second));
          }
        });
  }

  /** Has every pair solved, and returns the bound in the multipliers' unit. */
  long solve(Solver solver) {
    return Arrays.stream(scan(pair -> true, solver))
        .reduce(multipliers.constant() + problem.baseCost() * multipliers.unit(), Math::addExact);
  }

  private static Band whole(EventCosts pair) {
    return Band.whole(pair.rows(), pair.columns());
  }

  private int index(int pair) {
    return EventCosts.index(costs.get(pair).first(), costs.get(pair).second());
  }

  private long[] scan(IntPredicate pairs, Solver solver) {
    long[] optima = new long[costs.size()];
    Queue<GridScan> spare = new ConcurrentLinkedQueue<>();
    // Pairs with the same first sequence read the same weights, which may have spilled.
    List<Integer> byFirst =
        IntStream.range(0, optima.length)
            .filter(pairs)
            .boxed()
            .sorted(Comparator.comparingInt(pair -> costs.get(pair).first()))
            .toList();
    workers.forEach(
        byFirst.size(),
        scanners,
        turn -> {
          int pair = byFirst.get(turn);
          GridScan scan =
              requireNonNullElseGet(
                  spare.poll(), () -> new GridScan(new SlotCosts(costs.get(pair))));
          load(pair, scan.costs);
          optima[pair] = solver.optimum(scan, pair) + scan.costs.constant();
          spare.add(scan);
        });
    return optima;
  }

  private void load(int pair, SlotCosts slots) {
    slots.reset(costs.get(pair), multipliers.unit());
    multipliers.charge(pair, slots);
    for (Condition condition : conditions) {
      if (condition.pair() == pair) {
        condition.charge(slots);
      }
    }
  }
}
