package dev.tierstar.heuristics.graph;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.heuristics.dense.SuffixTable;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Walks a triple's {@link SuffixTable} forwards, a layer at a time, and collects the edges of its
 * cheap paths. One serves one thread.
 */
public final class GraphFinder {
  /** What the other triples must add to an alignment that has an event. */
  public interface Surcharges {
    Surcharges NONE = (face, x, y, event) -> 0;

    /** Returns at most {@link FaceCosts#MAX_TOTAL}. */
    int of(int face, int x, int y, int event);
  }

  /**
   * What to keep of the paths within the margin.
   *
   * @param width the most cells in a layer
   * @param mostCells the walk gives up beyond this
   * @param surcharges those of any one move count against a path's margin
   */
  public record Keep(int width, int mostCells, Surcharges surcharges) {
    public static Keep best(int width) {
      return new Keep(width, Integer.MAX_VALUE, Surcharges.NONE);
    }

    public static Keep all(int mostCells, Surcharges surcharges) {
      return new Keep(Integer.MAX_VALUE, mostCells, surcharges);
    }
  }

  /**
   * What a walk found, which is good until the next.
   *
   * @param graph may have dead ends, and need not reach the goal
   * @param visited the cells that were expanded
   * @param crowding the sum, over the layers, of their cells over the square of the margin that
   *     they span; a graph's size grows about as this times the square of its own margin
   */
  public record Found(TripleGraph graph, long visited, double crowding) {}

  private static final int NO_PLACE = -1;

  private final SuffixTable table;
  private final FaceCosts[] faces;
  private final Workers workers;
  private final GraphWriter writer = new GraphWriter();

  /** The live layers, at their numbers modulo 4. */
  private final Candidates[] layers = new Candidates[4];

  /** By face and cell of its band: the place of its event 0. */
  private final int[][] places = new int[Triple.FACES][0];

  // By place.
  private final IntArrayList costs = new IntArrayList();
  private final IntArrayList surcharges = new IntArrayList();

  private final int[] byMove = new int[8];
  private final int[] surchargeByMove = new int[8];

  // The walk in hand.
  private List<EventCosts> trueCosts = List.of();
  private Keep keep = Keep.best(1);
  private int optimum;
  private int limit;
  private long visited;

  /** Reads whatever the table and the faces hold at the time. */
  public GraphFinder(SuffixTable table, List<FaceCosts> faces, Workers workers) {
    this.table = table;
    this.faces = faces.toArray(FaceCosts[]::new);
    this.workers = workers;
  }

  /**
   * Walks the paths within a margin of the table's optimum. Finds nothing if they have too many
   * cells.
   *
   * @param ofFaces the true costs of the three faces
   */
  public Optional<Found> find(List<EventCosts> ofFaces, int best, int margin, Keep wanted) {
    trueCosts = ofFaces;
    keep = wanted;
    optimum = best;
    limit = best + margin;
    start();
    int lastLayer = ofFaces.get(0).rows() + ofFaces.get(2).rows() + ofFaces.get(2).columns() - 3;
    double crowding = 0;
    for (int layer = 0; layer <= lastLayer; layer++) {
      workers.poll();
      if (writer.cells() > keep.mostCells) {
        return Optional.empty();
      }
      long before = visited;
      // On a plateau the margin spanned is nothing, but the graph grows no faster for that.
      double spanned =
          Math.max(margin / 8.0 + 1, Math.min(limit, takeLayer(layer)) - (double) optimum);
      crowding += (visited - before) / (spanned * spanned);
    }
    return Optional.of(new Found(writer.finish(), visited, crowding));
  }

  private void start() {
    writer.start(Triple.ALL);
    costs.elementsCount = 0;
    surcharges.elementsCount = 0;
    visited = 0;
    Arrays.fill(surchargeByMove, 0);
    for (int face = 0; face < Triple.FACES; face++) {
      int cells = faces[face].band().cells();
      places[face] = places[face].length < cells ? new int[cells] : places[face];
      Arrays.fill(places[face], 0, cells, NO_PLACE);
    }
    Arrays.setAll(layers, unused -> new Candidates());
    layers[0].arrive(0, 0, Triple.ALL, 0, 0, optimum);
  }

  /** Expands a layer's best cells, and returns the cost at which it cut the others off. */
  private int takeLayer(int layer) {
    Candidates candidates = layers[layer % 4];
    int cutOff = candidates.cutOff(keep.width);
    long first = visited;
    writer.startLayer();
    for (int candidate = 0; candidate < candidates.size; candidate++) {
      // A plateau of equally good cells is cut somewhere beyond the width.
      int through = candidates.through[candidate];
      if (through < cutOff || (through == cutOff && visited - first < keep.width)) {
        expand(candidates, candidate, layer);
        visited++;
      }
    }
    candidates.clear();
    if (layer % 16 == 0) {
      passLeastX();
    }
    return cutOff;
  }

  private void passLeastX() {
    int least = Integer.MAX_VALUE;
    for (Candidates candidates : layers) {
      for (int candidate = 0; candidate < candidates.size; candidate++) {
        least = Math.min(least, candidates.x(candidate));
      }
    }
    if (least != Integer.MAX_VALUE) {
      table.passed(least);
    }
  }

  private void expand(Candidates candidates, int candidate, int layer) {
    int x = candidates.x(candidate);
    int y = candidates.y(candidate);
    int z = layer - x - y;
    int a = place(0, x, y);
    int b = place(1, x, z);
    int c = place(2, y, z);
    int cell = writer.addCell(a, b, c);
    if (layer > 0) {
      link(candidates, candidate, cell);
    }
    Moves.columns(costs.buffer, a, b, c, byMove);
    Moves.enter(costs.buffer, a, b, c, candidates.reach, 8 * candidate, byMove);
    if (keep.surcharges != Surcharges.NONE) {
      Moves.columns(surcharges.buffer, a, b, c, surchargeByMove);
    }
    for (int across = 0; across < 4; across++) {
      int nextX = x + (across & 1);
      int nextY = y + (across >> 1);
      if (table.select(nextX, nextY)) {
        for (int move = across == 0 ? 4 : across; move <= Triple.ALL; move += 4) {
          int total = byMove[move] + table.rest(z + (move >> 2), move);
          if (total <= limit - surchargeByMove[move]) {
            layers[(layer + Integer.bitCount(move)) % 4].arrive(
                nextX, nextY, move, cell, byMove[move], total);
          }
        }
      }
    }
  }

  private void link(Candidates candidates, int candidate, int cell) {
    for (int move = 1; move <= Triple.ALL; move++) {
      if (candidates.reach[8 * candidate + move] != ShortestPaths.NOWHERE) {
        writer.addEdge(candidates.source[8 * candidate + move], move, cell);
      }
    }
  }

  private int place(int face, int x, int y) {
    int cell = faces[face].band().origin(x) + y;
    if (places[face][cell] == NO_PLACE) {
      places[face][cell] = addSite(face, x, y, cell);
    }
    return places[face][cell];
  }

  private int addSite(int face, int x, int y, int cell) {
    FaceCosts copy = faces[face];
    Band band = copy.band();
    int place = writer.addSite(face, x, y, copy.reach(cell));
    for (int event = 0; event < EventCosts.EVENTS; event++) {
      boolean column = event <= EventCosts.BOTH;
      int nextX = column ? x + (event & 1) : x;
      int next =
          nextX < band.rows() ? band.cell(nextX, column ? y + (event >> 1) : y) : Band.OUTSIDE;
      int drift = next == Band.OUTSIDE ? 0 : copy.reach(cell) - copy.reach(next);
      writer.addCost(trueCosts.get(face).cost(event, x, y) + drift);
      costs.add(copy.cost(event, cell));
      surcharges.add(column ? keep.surcharges.of(face, x, y, event) : 0);
    }
    return place;
  }
}
