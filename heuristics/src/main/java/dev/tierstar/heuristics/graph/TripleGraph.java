package dev.tierstar.heuristics.graph;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;

/**
 * Some cells of a triple and the moves between them, as a view of one array, so that it can go to
 * the store as it is.
 *
 * <p>Cells are numbered layer by layer, from the start to the goal. A <em>state</em> is eight times
 * a cell plus the move into it. A <em>site</em> is a cell of one of the three faces, and a
 * <em>place</em> is six times a site plus an event; the passes take their costs by place.
 *
 * <p>Each site has a potential, about what its pair needs to reach it. Costs here are reduced by
 * the potentials at both ends of a move, so that the cells of one layer have like costs of
 * finishing, and their exponentials fit a double.
 */
public final class TripleGraph {
  /** What {@link #next} gives for a move that is not in the graph. No move leads to this state. */
  static final int NO_EDGE = 0;

  // The header. The cells follow it, then the sites, then each layer's first cell.
  static final int CELLS = 0;
  static final int SITES = 1;
  static final int LAYERS = 2;
  static final int START_MOVE = 3;
  static final int HEADER = 4;

  // A cell: the place of event 0 on each face, then the state that each move from 1 leads to.
  static final int NEXT = Triple.FACES - 1;
  static final int CELL_INTS = Triple.FACES + Triple.ALL;

  // A site: its face and x in one int, its y, its potential, then the cost of each event.
  static final int COSTS = 3;
  static final int SITE_INTS = COSTS + EventCosts.EVENTS;

  final int[] data;
  private final int firstSite;
  private final int firstLayer;

  public TripleGraph(int[] data) {
    this.data = data;
    this.firstSite = HEADER + CELL_INTS * cells();
    this.firstLayer = firstSite + SITE_INTS * sites();
  }

  /** Returns the array, which may be longer than the graph. */
  public int[] data() {
    return data;
  }

  public int length() {
    return firstLayer + layers() + 1;
  }

  public int cells() {
    return data[CELLS];
  }

  public int sites() {
    return data[SITES];
  }

  public int places() {
    return EventCosts.EVENTS * sites();
  }

  public int layers() {
    return data[LAYERS];
  }

  /** Whether the last layer has its one cell. */
  public boolean reachesGoal() {
    return firstCell(layers() - 1) < cells();
  }

  /** Returns the move that led to the first cell. */
  int startMove() {
    return data[START_MOVE];
  }

  /** Returns the first cell of a layer; for one past the last, the number of cells. */
  int firstCell(int layer) {
    return data[firstLayer + layer];
  }

  /** Returns where a cell is in the array. */
  static int at(int cell) {
    return HEADER + CELL_INTS * cell;
  }

  int place(int cell, int face) {
    return data[at(cell) + face];
  }

  int site(int cell, int face) {
    return place(cell, face) / EventCosts.EVENTS;
  }

  int next(int cell, int move) {
    return data[at(cell) + NEXT + move];
  }

  /** Returns a cell's position in the first, second or third sequence. */
  int position(int cell, int axis) {
    return axis == 0 ? x(site(cell, 0)) : y(site(cell, axis - 1));
  }

  int positionSum(int cell) {
    return position(cell, 0) + position(cell, 1) + position(cell, 2);
  }

  /** Returns the sum of a cell's three potentials. */
  int potential(int cell) {
    int sum = 0;
    for (int face = 0; face < Triple.FACES; face++) {
      sum += data[siteAt(site(cell, face)) + 2];
    }
    return sum;
  }

  int siteAt(int site) {
    return firstSite + SITE_INTS * site;
  }

  public int face(int site) {
    return data[siteAt(site)] & 3;
  }

  public int x(int site) {
    return data[siteAt(site)] >> 2;
  }

  public int y(int site) {
    return data[siteAt(site) + 1];
  }

  /** Returns the true cost of an event, reduced by the potentials. */
  public int cost(int site, int event) {
    return data[siteAt(site) + COSTS + event];
  }
}
