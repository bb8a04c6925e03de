package dev.tierstar.heuristics.order;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.blocks.BlockTable;
import dev.tierstar.heuristics.order.margin.ColumnMargins;
import dev.tierstar.heuristics.order.margin.Detours;
import dev.tierstar.heuristics.pair.Corridors;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairWitnesses;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.Shelf;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The order bound of one problem, under one branch's conditions. */
final class OrderBound implements Relaxation {
  /** A corridor reaches so many temperatures further than it does when cold. */
  private static final long WARM_REACH = 12;

  /** In typical gaps: a pair's detour counts for no more than this in a column's margin. */
  private static final long LONGEST_DETOUR = 16;

  private static final int CELL_BYTES = 4 * Integer.BYTES;
  private static final int RECORD_BYTES = Inequalities.SIZE * Integer.BYTES;

  // Rough nanoseconds.
  private static final long SCAN_WORK = 300_000;
  private static final long GRID_CELL_WORK = 15;
  private static final long ROW_WORK = 400;

  private final OrderBounds kind;
  private final Problem problem;
  private final List<EventCosts> costs;
  private final Multipliers multipliers;
  private final List<Condition> conditions;
  private final Steering steering;

  /** What {@link #bound} leaves for the round that follows it. */
  private SoftPair[] pairs = {};

  private Optional<Condition> doubt = Optional.empty();
  private double trust = 1;
  private double gap;
  private long work;

  OrderBound(
      OrderBounds kind,
      Problem problem,
      Multipliers multipliers,
      List<Condition> conditions,
      Steering steering) {
    this.kind = kind;
    this.problem = problem;
    this.costs = EventCosts.of(problem, 1);
    this.multipliers = multipliers;
    this.conditions = conditions;
    this.steering = steering;
  }

  @Override
  public Finding bound(Profile best) {
    int unit = multipliers.unit();
    long slack = slack();
    long cap = longestDetour();
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(cap) - Character.SIZE);
    double density = kind.steeringRoom(problem) / 2.0 / CELL_BYTES / Grids.cells(problem);
    char[][][] detours = new char[problem.size()][problem.size()][];
    SoftPair[] soft = new SoftPair[costs.size()];
    long sum =
        grids(1)
            .solve(
                (scan, pair) -> {
                  EventCosts own = costs.get(pair);
                  Detours found = new Detours(own, best, cap, shift);
                  scan.scanBack(cap, found);
                  detours[own.first()][own.second()] = found.ofFirst;
                  detours[own.second()][own.first()] = found.ofSecond;
                  long mostCells = (long) (density * own.rows() * own.columns());
                  soft[pair] =
                      new SoftPair(
                          scan.costs,
                          steering.next(pair, scan, found, slack, mostCells),
                          found.firstSlots);
                });
    pairs = soft;
    long[] without = ColumnMargins.of(best, detours);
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
            multipliers, soft, kind.steeringRoom(problem) / 2 / RECORD_BYTES, kind.workers());
    trust = ascent.run(kind.cooling(), trust);
    work += ascent.work();
    multipliers.rescale(kind.cooling().nextUnit(problem, multipliers.unit()), kind.workers());
    // With opening or gap-gap costs, pairs that agree can still be below their alignment's cost.
    if (isSettled() && problem.isLinear()) {
      doubt = Doubt.greatest(multipliers, soft, kind.workers());
    }
    return Optional.of(
        new Hint(
            Rounding.of(problem, soft),
            most ->
                PairMatrices.of(
                    problem.size(),
                    Shelf.HEAP,
                    kind.workers(),
                    (first, second) -> soft[EventCosts.index(first, second)].pairings(most))));
  }

  @Override
  public boolean isSettled() {
    return multipliers.unit() >= kind.cooling().coolUnit(problem);
  }

  /** The search's own tables have the true costs, over the cells that the multipliers leave. */
  @Override
  public Optional<Bound> tables(long ceiling, Slabs slabs) {
    pairs = new SoftPair[0];
    if (!problem.isPlain()) {
      return BlockTable.bound(problem, slabs.room(), kind.workers());
    }
    Band[] corridors = new Band[costs.size()];
    grids(2).corridors(ceiling, pair -> true, (corridor, pair) -> corridors[pair] = corridor);
    Corridors filtered =
        Corridors.of(EventCosts.of(problem, EventCosts.unit(problem)), List.of(corridors), ceiling);
    return 2 * filtered.tableBytes() > slabs.room()
        ? Optional.empty()
        : Optional.of(afterThis(filtered.pairBound(kind.workers())));
  }

  private Bound afterThis(Bound tables) {
    return tables.witnessedBy(boundWitness().line(Witness.Word.THEN).add(tables.witness()));
  }

  @Override
  public List<Part> split(List<Problem> stretches, long[] unused) {
    return stretches.stream().map(piece -> new Part(within(piece), Long.MIN_VALUE)).toList();
  }

  private Relaxation within(Problem piece) {
    int[] from = piece.stretch().from().clone();
    int[] to = piece.stretch().to().clone();
    for (int i = 0; i < from.length; i++) {
      from[i] -= problem.stretch().from()[i];
      to[i] -= problem.stretch().from()[i];
    }
    return new OrderBound(
        kind, piece, multipliers.between(from, to), List.of(), steering.between(piece, from, to));
  }

  @Override
  public boolean canBranch() {
    return doubt.isPresent();
  }

  @Override
  public List<Relaxation> branch() {
    Condition likely = doubt.orElseThrow();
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
    return boundWitness().line(Witness.Word.DEPTH, Math.toIntExact(roundUp(longestDetour())));
  }

  @Override
  public Witness branchWitness() {
    Condition likely = doubt.orElseThrow();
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
        + steering.bytes();
  }

  @Override
  public int[] save() {
    IntArrayList out = new IntArrayList();
    Condition.write(conditions, out);
    multipliers.write(out);
    steering.write(out);
    Condition.write(doubt.stream().toList(), out);
    return out.toArray();
  }

  static OrderBound read(OrderBounds kind, Problem problem, IntBuffer in) {
    List<Condition> conditions = Condition.read(in);
    OrderBound read =
        new OrderBound(
            kind,
            problem,
            Multipliers.read(problem.size(), in),
            conditions,
            Steering.read(problem, in));
    read.doubt = Condition.read(in).stream().findAny();
    return read;
  }

  private Relaxation assuming(Condition condition) {
    int[] start = new int[problem.size()];
    Multipliers copy = multipliers.between(start, problem.goal());
    copy.rescale(kind.cooling().branchUnit(problem, copy.unit(), gap), kind.workers());
    return new OrderBound(
        kind,
        problem,
        copy,
        Stream.concat(conditions.stream(), Stream.of(condition)).toList(),
        steering.between(problem, start, problem.goal()));
  }

  /** Returns its grids, and counts the work of so many scans of them. */
  private Grids grids(int scans) {
    long rows = costs.stream().mapToLong(EventCosts::rows).sum();
    work += scans * (SCAN_WORK + GRID_CELL_WORK * Grids.cells(problem) + ROW_WORK * rows);
    return new Grids(
        problem, costs, multipliers, conditions, kind.workers(), kind.scanners(problem));
  }

  private long slack() {
    return WARM_REACH * SoftPair.TEMPERATURE + (long) (kind.cooling().reach() * typicalGap());
  }

  private long longestDetour() {
    return Math.max(slack(), LONGEST_DETOUR * typicalGap());
  }

  private long typicalGap() {
    return (long) multipliers.unit() * problem.typicalGap();
  }

  /** Costs are whole numbers, so a bound may round up. */
  private long roundUp(long sum) {
    return -Math.floorDiv(-sum, multipliers.unit());
  }
}
