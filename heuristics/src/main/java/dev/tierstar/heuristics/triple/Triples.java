package dev.tierstar.heuristics.dual;

import static java.util.Objects.requireNonNull;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.pair.Corridor;
import dev.tierstar.heuristics.pair.Corridors;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairTable;
import dev.tierstar.heuristics.triple.AffineTable;
import dev.tierstar.heuristics.triple.BandFinder;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.Face;
import dev.tierstar.heuristics.triple.Kernels;
import dev.tierstar.heuristics.triple.LinearTable;
import dev.tierstar.heuristics.triple.PairSum;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.heuristics.triple.TripleBand;
import dev.tierstar.heuristics.triple.TripleTable;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@code triples} bound, and from it, round by round, the {@code shared} one.
 *
 * <p>Each call recycles the tables of the one before, so only the latest bound may be used.
 */
public final class Triples {
  // Work is counted in rough nanoseconds, so that callers can weigh it against searching.
  private static final int CELL_WORK = 4;
  private static final int PAIR_CELL_WORK = 12;
  private static final int EDGE_WORK = 6;

  private static final int EDGE_BYTES = 100;
  private static final int CORE_WIDTH = 48;

  /** How far above its optimum a core reaches, in typical gaps. */
  private static final double CORE_MARGIN = 1.5;

  /** A triple that is being filled holds each face's opening costs and slack, and its gains. */
  private static final int FILLING_BYTES = Triple.FACES * 4 * Integer.BYTES;

  private final Corridors corridors;
  private final Problem problem;
  private final Cover cover;
  private final Sharing sharing;
  private final List<PairTable> pairTables;
  private final long bytes;
  private final Workers workers;
  private final @Nullable TripleTable[] tables;
  private final AtomicLong work = new AtomicLong();
  private long bestSum = Long.MIN_VALUE;

  private Triples(Corridors corridors, int copies, long bytes, Workers workers) {
    this.corridors = corridors;
    this.problem = corridors.problem;
    this.cover = new Cover(problem.size(), copies);
    this.sharing = new Sharing(cover, corridors.costs);
    this.pairTables = corridors.tables(workers);
    this.bytes = bytes;
    this.workers = workers;
    this.tables = new TripleTable[cover.triples.size()];
  }

  /** Whether triples can be built at all in this much room. */
  public static boolean fit(Corridors corridors, long bytes, int threads) {
    return corridors.problem.size() >= 3
        && corridors.fit()
        && overhead(corridors, threads) < bytes * 0.9;
  }

  /** Returns about how much work the first fill will be, in rough nanoseconds. */
  public static long expectedWork(Corridors corridors) {
    int sequences = corridors.problem.size();
    double rows = corridors.costs.stream().mapToInt(EventCosts::rows).average().orElse(1);
    double width = corridors.cells() / (rows * Math.max(1, corridors.costs.size()));
    // A corridor is as wide as all pairs' slack allows, and a band only as its own three's does.
    double cells = rows * width * width / (sequences == 3 ? 4 : 9);
    double triples =
        Cover.defaultCopies(sequences) * corridors.costs.size() / (double) Triple.FACES;
    return (long)
        (triples * (2 * CELL_WORK * cells + Triple.FACES * PAIR_CELL_WORK * rows * width));
  }

  /** Starts from the true costs. The tables will keep within {@code bytes}. */
  public static Triples start(Corridors corridors, long bytes, Workers workers) {
    return new Triples(corridors, Cover.defaultCopies(corridors.problem.size()), bytes, workers);
  }

  /**
   * Starts from shares that were {@link #save saved}, or from the true costs if those are too big.
   */
  public static Triples restore(byte[] saved, Corridors corridors, long bytes, Workers workers) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved))) {
      Triples triples = new Triples(corridors, in.readInt(), bytes, workers);
      if (triples.canShare() && 8L * saved.length < bytes / 4) {
        triples.sharing.readFrom(in);
      }
      return triples;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the shares, which are all that took long to find. */
  public byte[] save() {
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(saved)) {
      out.writeInt(cover.copies);
      sharing.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return saved.toByteArray();
  }

  /** Whether there are copies to share between, and room for each to have its own tables. */
  public boolean canShare() {
    return cover.copies > 1 && overhead(corridors, workers.threads()) + sharedBytes() < bytes * 0.8;
  }

  /** Returns the work done so far, in rough nanoseconds of one core. */
  public long work() {
    return work.get();
  }

  /**
   * Fills every triple under the present shares.
   *
   * @param path the best alignment known. Each band is made deep enough to hold it, with a margin.
   */
  public Bound fill(long[] path) {
    boolean shared = sharing.hasMoved();
    long fixed = overhead(corridors, workers.threads()) + (shared ? sharedBytes() : 0);
    long each = Math.max(0, bytes - fixed) / Math.max(1, tables.length);
    workers.forEach(tables.length, triple -> fill(triple, path, shared, each));
    List<TripleTable> filled = Arrays.stream(tables).map(Objects::requireNonNull).toList();
    long sum = filled.stream().mapToLong(TripleTable::optimum).sum();
    if (sum <= bestSum) {
      sharing.shortenSteps();
    }
    bestSum = Math.max(bestSum, sum);
    return new Bound(
        cover.terms(filled, pairTables),
        corridors.unit,
        corridors.unit * cover.copies,
        corridors.ceiling(),
        fixed + filled.stream().mapToLong(TripleTable::heapBytes).sum());
  }

  /**
   * Moves the shares, guided by the tables last filled; {@link #fill} then gives the better bound.
   *
   * @param path the best alignment known, which must be under the corridors' ceiling
   */
  public void share(long[] path) {
    Core[] cores = new Core[tables.length];

    workers.forEach(
        cores.length,
        number -> {
          Triple triple = cover.triples.get(number);
          int[] lengths = Arrays.stream(triple.sequences()).map(problem::length).toArray();
          cores[number] =
              CoreFinder.find(
                  requireNonNull(tables[number]),
                  sharing.copies(number),
                  lengths,
                  triple.project(path),
                  (int) (CORE_MARGIN * typicalGap()),
                  coreWidth(),
                  workers);
        });
    long target = problem.cost(path) * corridors.unit * cover.copies;
    for (Bound.Weighted pair : cover.terms(List.of(), pairTables)) {
      target -= (long) pair.weight() * pair.term().optimum();
    }
    work.addAndGet(EDGE_WORK * sharing.ascend(List.of(cores), target, workers));
  }

  private void fill(int number, long[] path, boolean shared, long room) {
    Triple triple = cover.triples.get(number);
    TripleTable old = tables[number];
    int[] spare = old == null || old.heapBytes() > room ? new int[0] : old.cells;
    old = null;
    tables[number] = null;
    List<Face> faces = new ArrayList<>();
    for (Copy copy : sharing.copies(number)) {
      int pair = triple.pair(faces.size());
      Corridor corridor = corridors.get(pair);
      int[][] planes = copy.shares().planes(copy.number(), corridor);
      faces.add(
          shared
              ? Face.of(corridors.costs.get(pair), corridor, planes, workers)
              : Face.of(pairTables.get(pair), planes));
      work.addAndGet((long) PAIR_CELL_WORK * corridor.cells());
    }
    long depth =
        cost(triple.project(path), sharing.copies(number))
            - new PairSum(faces).optimum()
            + typicalGap();
    TripleBand band =
        new BandFinder(faces, workers).find(depth, room, TripleTable.intsPerCell(problem));
    int needed = TripleTable.ints(problem, band);
    if (spare.length < needed) {
      // Fresh memory costs more than filling it, and bands vary from round to round.
      spare = new int[0];
      spare =
          new int
              [(int)
                  Math.max(
                      needed,
                      Math.min(
                          Math.min(room / 5, TripleTable.MAX_INTS),
                          shared ? needed + needed / 7L : 0))];
    }
    tables[number] =
        problem.largestOpening() == 0
            ? new LinearTable(triple, faces, band, spare, workers)
            : new AffineTable(
                triple,
                faces,
                band,
                spare,
                Kernels.TABLES.choose(band.cells(), tables.length - number),
                workers);
    work.addAndGet(CELL_WORK * band.cells());
  }

  /** What a triple's path costs under its copies. */
  private static long cost(byte[] path, List<Copy> copies) {
    long cost = 0;
    for (int face = 0; face < Triple.FACES; face++) {
      int x = 0;
      int y = 0;
      int before = EventCosts.BOTH;
      for (byte step : path) {
        int move = Triple.faceMove(step, face);
        cost += copies.get(face).cost(move, x, y);
        if (move != before && (move == EventCosts.FIRST || move == EventCosts.SECOND)) {
          cost += copies.get(face).cost(EventCosts.OPEN_FIRST - EventCosts.FIRST + move, x, y);
        }
        x += move & 1;
        y += move >> 1;
        before = move;
      }
    }
    return cost;
  }

  /** The scale of a detour: what one pair pays for a gap of a residue or two. */
  private int typicalGap() {
    return corridors.unit * problem.typicalGap();
  }

  private int coreWidth() {
    long layers = 3L * problem.length(problem.longest()) * tables.length;
    return (int) Math.max(4, Math.min(CORE_WIDTH, bytes / 8 / (layers * 3 * EDGE_BYTES)));
  }

  /** Each copy's own pair table, the shares, and the cores. */
  private long sharedBytes() {
    long cores =
        3L * problem.length(problem.longest()) * tables.length * coreWidth() * 3 * EDGE_BYTES;
    return cover.copies * corridors.tableBytes() + sharing.bytes() + cores;
  }

  /** Returns the heap that is needed before any cell of a triple. */
  static long overhead(Corridors corridors, int threads) {
    return corridors.tableBytes()
        + (long) threads * (FILLING_BYTES + PairTable.CELL_BYTES) * corridors.largest();
  }
}
