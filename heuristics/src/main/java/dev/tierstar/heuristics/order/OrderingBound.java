package dev.tierstar.heuristics.order;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.blocks.BlockTable;
import dev.tierstar.heuristics.order.margin.ColumnMargins;
import dev.tierstar.heuristics.order.margin.ReducedCosts;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairBands;
import dev.tierstar.heuristics.pair.PairWitnesses;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.PairMatrices;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** The ordering bound of one problem, under one branch's conditions. */
final class OrderingBound implements Relaxation {
  /** A band reaches so many temperatures further than it does when cold. */
  private static final long WARM_REACH = 12;

  /** In typical gaps: a pair's reduced cost counts for no more than this in a column's margin. */
  private static final long LONGEST_REDUCED_COST = 8;

  /** Past this, rounds grow no longer, so that checkpoints and better alignments still come. */
  private static final int MOST_REHEATINGS = 5;

  private static final int CELL_BYTES = 4 * Integer.BYTES;
  private static final int RECORD_BYTES = (Inequalities.SIZE + Momentum.MOVE) * Integer.BYTES;

  // Rough nanoseconds.
  private static final long SCAN_WORK = 300_000;
  private static final long GRID_CELL_WORK = 15;
  private static final long ROW_WORK = 400;

  private final OrderingBounds kind;
  private final Problem problem;
  private final List<EventCosts> costs;
  private final Multipliers multipliers;
  private final List<Condition> conditions;
  private final TrustRegion trustRegion;

  /** What {@link #bound} leaves for the round that follows it. */
  private SoftPair[] pairs = {};

  private Profile incumbent;
  private Optional<Condition> branchingRule = Optional.empty();

  /** How often it has been reheated. Each time doubles the steps of a round. */
  private int reheatings;

  private int renewals;
  private double gap;
  private long work;

  OrderingBound(
      OrderingBounds kind,
      Problem problem,
      Multipliers multipliers,
      List<Condition> conditions,
      TrustRegion trustRegion) {
    this.kind = kind;
    this.problem = problem;
    this.costs = multipliers.triangles.costsIn(problem);
    this.multipliers = multipliers;
    this.conditions = conditions;
    this.trustRegion = trustRegion;
    this.incumbent = Profile.of(List.of(), problem.size());
  }

  @Override
  public Finding bound(Profile best) {
    int unit = multipliers.unit();
    long slack = slack();
    long cap = canSplit() ? longestReducedCost() : slack;
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(cap) - Character.SIZE);
    long cells = costs.stream().mapToLong(pair -> (long) pair.rows() * pair.columns()).sum();
    double density = kind.trustRegionRoom(problem) / 2.0 / CELL_BYTES / cells;
    ReducedCosts[] reduced = new ReducedCosts[costs.size()];
    SoftPair[] soft = new SoftPair[costs.size()];
    LongAdder scanned = new LongAdder();

    long sum =
        grids()
            .solve(
                (scan, pair) -> {
                  EventCosts own = costs.get(pair);
                  ReducedCosts found = new ReducedCosts(own, best, cap, shift);
                  Band band = RowBound.around(scan.costs, found.firstSlots, cap);
                  long optimum = scan.solve(band, kind.workers());
                  scan.scanBack(cap, found);
                  scanned.add(ROW_WORK * band.rows() + GRID_CELL_WORK * band.area());
                  reduced[pair] = found;
                  long mostCells = (long) (density * own.rows() * own.columns());
                  soft[pair] =
                      new SoftPair(
                          scan.costs,
                          trustRegion.next(pair, scan, found, slack, mostCells),
                          found.firstSlots);
                  return optimum;
                });
    pairs = soft;
    incumbent = best;
    work += SCAN_WORK + scanned.sum();
    long[] without = canSplit() ? ColumnMargins.of(best, reduced) : new long[best.columns()];
    Arrays.setAll(without, column -> roundUp(sum + (without[column] << shift)));
    gap = Pricing.cost(problem, best) - sum / (double) unit;
    return new Finding(roundUp(sum), sum / (double) unit, without);
  }

  @Override
  public Optional<Hint> improve() {
    SoftPair[] soft = pairs;
    pairs = new SoftPair[0];
    Ascent ascent =
        new Ascent(
            multipliers, soft, kind.trustRegionRoom(problem) / 2 / RECORD_BYTES, kind.workers());
    int renewal = kind.annealing().renewal();
    for (int left = kind.annealing().steps() << reheatings; left > 0; left -= renewal) {
      ascent.run(renewals++, Math.min(left, renewal));
    }
    work += ascent.work();
    multipliers.rescale(kind.annealing().nextUnit(problem, multipliers.unit()), kind.workers());
    // With opening or gap-gap costs, pairs that agree can still be below their alignment's cost.
    if (isSettled() && problem.isLinear()) {
      branchingRule = BranchingRule.greatest(multipliers, soft, kind.workers());
      // Pairs that are sure and yet disagree need longer steps than the cold allows. It stays
      // settled, so a stall still shows.
      if (branchingRule.isEmpty() && multipliers.unit() == kind.annealing().lastUnit(problem)) {
        multipliers.rescale(kind.annealing().coolUnit(problem), kind.workers());
      }
    }
    return Optional.of(
        new Hint(
            Rounding.of(problem, incumbent, multipliers.triangles, soft),
            most ->
                PairMatrices.of(
                    multipliers.triangles.links,
                    problem.goal(),
                    ArrayStore.HEAP,
                    kind.workers(),
                    (first, second) ->
                        soft[multipliers.triangles.pair(first, second)].pairings(most))));
  }

  @Override
  public void reheat() {
    pairs = new SoftPair[0];
    reheatings = Math.min(MOST_REHEATINGS, reheatings + 1);
    warm(multipliers);
  }

  @Override
  public boolean isSettled() {
    return multipliers.unit() >= kind.annealing().coolUnit(problem);
  }

  /** The search's own tables have the true costs, over the cells that the multipliers leave. */
  @Override
  public Optional<Bound> tables(long cutoff, PageCache pages) {
    pairs = new SoftPair[0];
    if (!problem.isPlain()) {
      return BlockTable.bound(problem, pages.room(), kind.workers());
    }
    Band[] bands = new Band[costs.size()];
    work += 2 * (SCAN_WORK + GRID_CELL_WORK * Grids.cells(problem));
    grids().bands(cutoff, pair -> true, (band, pair) -> bands[pair] = band);
    PairBands reduced =
        PairBands.of(EventCosts.of(problem, EventCosts.unit(problem)), List.of(bands), cutoff);
    return 2 * reduced.tableBytes() > pages.room()
        ? Optional.empty()
        : Optional.of(afterThis(reduced.pairBound(kind.workers())));
  }

  private Bound afterThis(Bound tables) {
    return tables.witnessedBy(boundWitness().line(Witness.Word.THEN).add(tables.witness()));
  }

  @Override
  public List<Part> split(List<Problem> stretches, long[] unused) {
    return stretches.stream()
        .map(subproblem -> new Part(within(subproblem), Long.MIN_VALUE))
        .toList();
  }

  private Relaxation within(Problem subproblem) {
    int[] from = subproblem.stretch().from().clone();
    int[] to = subproblem.stretch().to().clone();
    for (int i = 0; i < from.length; i++) {
      from[i] -= problem.stretch().from()[i];
      to[i] -= problem.stretch().from()[i];
    }
    OrderingBound part =
        new OrderingBound(
            kind,
            subproblem,
            multipliers.between(from, to),
            List.of(),
            trustRegion.between(from, to));
    part.renewals = renewals;
    part.reheatings = reheatings;
    return part;
  }

  @Override
  public boolean canBranch() {
    return branchingRule.isPresent();
  }

  @Override
  public List<Relaxation> branch() {
    Condition likely = branchingRule.orElseThrow();
    return List.of(assuming(likely), assuming(likely.opposite()));
  }

  @Override
  public Witness boundWitness() {
    Witness witness = PairWitnesses.of(costs, multipliers.unit());
    multipliers.addTo(witness, problem.stretch().from());
    return witness;
  }

  @Override
  public Witness splitWitness() {
    return boundWitness().line(Witness.Word.DEPTH, Math.toIntExact(roundUp(longestReducedCost())));
  }

  @Override
  public Witness branchWitness() {
    Condition likely = branchingRule.orElseThrow();
    return likely.witness(costs.get(likely.pair()));
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public long bytes() {
    return RECORD_BYTES * multipliers.count()
        + (long) Integer.BYTES * multipliers.triples.length
        + trustRegion.bytes();
  }

  @Override
  public int[] save() {
    IntArrayList out = new IntArrayList();
    Condition.write(conditions, out);
    multipliers.write(out);
    trustRegion.write(out);
    Condition.write(branchingRule.stream().toList(), out);
    out.add(reheatings, renewals);
    return out.toArray();
  }

  static OrderingBound read(OrderingBounds kind, Problem problem, IntBuffer in) {
    List<Condition> conditions = Condition.read(in);
    Multipliers multipliers = Multipliers.read(problem, kind::triangles, in);
    OrderingBound read =
        new OrderingBound(
            kind, problem, multipliers, conditions, TrustRegion.read(multipliers.triangles, in));
    read.branchingRule = Condition.read(in).stream().findAny();
    // Stores of format 4 end here.
    if (in.hasRemaining()) {
      read.reheatings = in.get();
      read.renewals = in.get();
    }
    return read;
  }

  private Relaxation assuming(Condition condition) {
    int[] start = new int[problem.size()];
    Multipliers copy = multipliers.between(start, problem.goal());
    warm(copy);
    OrderingBound child =
        new OrderingBound(
            kind,
            problem,
            copy,
            Stream.concat(conditions.stream(), Stream.of(condition)).toList(),
            trustRegion.between(start, problem.goal()));
    child.reheatings = Math.min(reheatings, 1);
    child.renewals = renewals;
    return child;
  }

  private void warm(Multipliers some) {
    some.rescale(kind.annealing().reheatedUnit(problem, some.unit(), gap), kind.workers());
  }

  /** A pair that is left out would put its residues anywhere, and so no column is certain. */
  private boolean canSplit() {
    return conditions.isEmpty() && multipliers.triangles.links.areAll();
  }

  private Grids grids() {
    return new Grids(
        problem, costs, multipliers, conditions, kind.workers(), kind.scanners(problem));
  }

  private long slack() {
    return WARM_REACH * SoftPair.TEMPERATURE + (long) (kind.annealing().reach() * typicalGap());
  }

  private long longestReducedCost() {
    return Math.max(slack(), LONGEST_REDUCED_COST * typicalGap());
  }

  private long typicalGap() {
    return (long) multipliers.unit() * problem.typicalGap();
  }

  /** Costs are whole numbers, so a bound may round up. */
  private long roundUp(long sum) {
    return -Math.floorDiv(-sum, multipliers.unit());
  }
}
