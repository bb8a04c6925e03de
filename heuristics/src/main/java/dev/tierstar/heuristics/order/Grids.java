package dev.tierstar.heuristics.order;

import static java.util.Objects.requireNonNullElseGet;

import dev.tierstar.heuristics.order.margin.ReducedCosts;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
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

/** Every pair's whole grid, with the charges of some multipliers and conditions. */
public final class Grids {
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
        in == null ? new Multipliers(problem.size(), 1) : Multipliers.read(problem.size(), in);
    return new Grids(
        problem, EventCosts.of(problem, 1), multipliers, conditions, workers, workers.threads());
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
   * cutoff.
   */
  public void bands(long cutoff, IntPredicate pairs, ObjIntConsumer<Band> found) {
    long slack = Math.max(0, cutoff * multipliers.unit() - solve((scan, pair) -> {}));
    scan(
        pairs,
        (scan, pair) -> {
          scan.scanBack(slack, new ReducedCosts(costs.get(pair)));
          found.accept(scan.within(slack), pair);
        });
  }

  /** Solves every pair, hands on its scan, and returns the bound in the multipliers' unit. */
  long solve(ObjIntConsumer<GridScan> solved) {
    return Arrays.stream(scan(pair -> true, solved))
        .reduce(multipliers.constant() + problem.baseCost() * multipliers.unit(), Math::addExact);
  }

  private long[] scan(IntPredicate pairs, ObjIntConsumer<GridScan> solved) {
    long[] optima = new long[costs.size()];
    Queue<GridScan> spare = new ConcurrentLinkedQueue<>();
    // Pairs with the same first sequence read the same weights, which may have spilled.
    List<EventCosts> byFirst =
        IntStream.range(0, optima.length)
            .filter(pairs)
            .mapToObj(costs::get)
            .sorted(Comparator.comparingInt(EventCosts::first))
            .toList();
    workers.forEach(
        byFirst.size(),
        scanners,
        turn -> {
          EventCosts own = byFirst.get(turn);
          int pair = EventCosts.index(own.first(), own.second());
          GridScan scan =
              requireNonNullElseGet(spare.poll(), () -> new GridScan(new SlotCosts(own)));
          load(pair, scan.costs);
          optima[pair] = scan.solve(workers) + scan.costs.constant();
          solved.accept(scan, pair);
          spare.add(scan);
        });
    return optima;
  }

  private void load(int pair, SlotCosts slots) {
    slots.reset(costs.get(pair), multipliers.unit());
    multipliers.charge(costs.get(pair).first(), costs.get(pair).second(), slots);
    for (Condition condition : conditions) {
      if (condition.pair() == pair) {
        condition.charge(slots);
      }
    }
  }
}
