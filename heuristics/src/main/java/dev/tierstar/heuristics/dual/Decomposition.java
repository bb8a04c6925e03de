package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.TableStore;
import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The triples that a problem is divided into, and all that working on them takes: threads, their
 * buffers, and the store. Each pair is in the same number of triples.
 */
public final class Decomposition {
  private static final int SAMPLE = 4096;

  final Problem problem;
  final Cover cover;
  final List<EventCosts> costs;
  final TableStore store;
  final Workers workers;

  /** What a cost of 1 counts as in one triple, and in the sum of all. */
  final int unit;

  final int scale;

  /** About what two paths that differ in one pairing differ by, in one triple. */
  final double grain;

  /** The dearest opening that a good alignment pays. One that it avoids may be far dearer. */
  final int dearestOpening;

  DualMemory room;

  private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();
  private final AtomicLong work = new AtomicLong();

  /** {@code path} is a good alignment, which shows what the triples will have to pay. */
  public Decomposition(
      Problem problem,
      long[] path,
      Cover cover,
      TableStore store,
      DualMemory room,
      Workers workers) {
    this.problem = problem;
    this.cover = cover;
    this.store = store;
    this.workers = workers;
    this.unit = unit(problem);
    this.scale = unit * cover.copies;
    this.grain = unit * grain(problem);
    this.costs = EventCosts.of(problem, unit);
    this.room = room;
    this.dearestOpening = unit * dearestOpening(problem, path);
  }

  /** Whether a problem has triples to share between, and costs that leave room for offsets. */
  public static boolean suits(Problem problem) {
    return problem.size() > 3 && unit(problem) > 0;
  }

  public Cover cover() {
    return cover;
  }

  /** Returns the work done so far, in rough nanoseconds of one core. */
  public long work() {
    return work.get();
  }

  /** Frees the threads' buffers. They are made again when they are next needed. */
  public void release() {
    idle.clear();
  }

  int triples() {
    return cover.triples.size();
  }

  public DualMemory room() {
    return room;
  }

  /** Returns the scale of a detour in one triple. */
  int typicalGap() {
    return unit * problem.typicalGap();
  }

  /** Turns a sum over the triples into a cost. Costs are whole numbers, so a bound may round up. */
  long unscale(int[] optima) {
    return -Math.floorDiv(-Arrays.stream(optima).asLongStream().sum(), scale);
  }

  /** Returns by how much all triples together may exceed their optima within a cost. */
  long gap(int[] optima, long cost) {
    return cost * scale - Arrays.stream(optima).asLongStream().sum();
  }

  void worked(long more) {
    work.addAndGet(more);
  }

  /** Divides the heap anew, between two passes over the triples. */
  void divide(DualMemory other) {
    if (!other.equals(room)) {
      room = other;
      release();
    }
  }

  /** Runs a task for each triple, in order, on as many threads as have room. */
  void forEachTriple(ObjIntConsumer<Workspace> task) {
    workers.forEach(
        triples(),
        room.threads(),
        triple -> {
          Workspace spare = idle.poll();
          Workspace workspace = spare != null ? spare : new Workspace(this);
          task.accept(workspace, triple);
          idle.add(workspace);
        });
  }

  /** Returns something for each pair, on all threads. */
  <T> List<T> byPair(IntFunction<T> task) {
    return workers.map(IntStream.range(0, costs.size()).boxed().toList(), task::apply);
  }

  /**
   * Returns the finest fixed point in which a triple's true costs keep within half of {@link
   * FaceCosts#MAX_TOTAL}, or 0. Its columns of two gaps add up to half as much as its three pairs.
   */
  private static int unit(Problem problem) {
    int unit = EventCosts.unit(problem);
    while (9L * unit * EventCosts.dearestPath(problem) > FaceCosts.MAX_TOTAL) {
      unit /= 2;
    }
    return unit;
  }

  private static int dearestOpening(Problem problem, long[] path) {
    int[] point = new int[problem.size()];
    int dearest = 0;
    for (long move : path) {
      for (int row = 0; row < point.length; row++) {
        dearest = Math.max(dearest, (move >>> row & 1) == 0 ? problem.open(row, point[row]) : 0);
      }
      Problem.advance(point, move, 1);
    }
    return dearest;
  }

  /** Returns the standard deviation of a sample of pairings, kept in proportion to a gap. */
  private static double grain(Problem problem) {
    SplittableRandom random = new SplittableRandom(1);
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < SAMPLE; i++) {
      int first = random.nextInt(problem.size() - 1);
      int second = random.nextInt(first + 1, problem.size());
      double cost =
          problem.pairing(
              first,
              random.nextInt(problem.length(first)),
              second,
              random.nextInt(problem.length(second)));
      sum += cost / SAMPLE;
      squares += cost * cost / SAMPLE;
    }
    double deviation = Math.sqrt(Math.max(0, squares - sum * sum));
    return Math.max(problem.typicalGap() / 32.0, Math.min(problem.typicalGap() / 2.0, deviation));
  }
}
