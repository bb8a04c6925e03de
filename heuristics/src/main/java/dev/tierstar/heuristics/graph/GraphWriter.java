package dev.tierstar.heuristics.graph;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;

/** Lays out one {@link TripleGraph} after another, in one array. */
final class GraphWriter {
  private final IntArrayList data = new IntArrayList();
  private final IntArrayList sites = new IntArrayList();
  private final IntArrayList layers = new IntArrayList();
  private int cells;

  void start(int startMove) {
    data.elementsCount = 0;
    sites.elementsCount = 0;
    layers.elementsCount = 0;
    cells = 0;
    data.resize(TripleGraph.HEADER);
    data.set(TripleGraph.START_MOVE, startMove);
  }

  int cells() {
    return cells;
  }

  void startLayer() {
    layers.add(cells);
  }

  /** Adds a site, whose six costs must follow, and returns the place of its event 0. */
  int addSite(int face, int x, int y, int potential) {
    int place = sites.size() / TripleGraph.SITE_INTS * EventCosts.EVENTS;
    sites.add(x << 2 | face, y);
    sites.add(potential);
    return place;
  }

  void addCost(int cost) {
    sites.add(cost);
  }

  /** Adds a site of another graph, and returns the place of its event 0. */
  int copySite(TripleGraph graph, int site) {
    int place = sites.size() / TripleGraph.SITE_INTS * EventCosts.EVENTS;
    sites.add(graph.data, graph.siteAt(site), TripleGraph.SITE_INTS);
    return place;
  }

  /** Adds a cell with no edges to the present layer, and returns its number. */
  int addCell(int xy, int xz, int yz) {
    int at = data.size();
    data.ensureCapacity(at + TripleGraph.CELL_INTS);
    data.elementsCount += TripleGraph.CELL_INTS;
    int[] buffer = data.buffer;
    buffer[at] = xy;
    buffer[at + 1] = xz;
    buffer[at + 2] = yz;
    for (int move = 1; move <= Triple.ALL; move++) {
      buffer[at + TripleGraph.NEXT + move] = TripleGraph.NO_EDGE;
    }
    return cells++;
  }

  void addEdge(int source, int move, int target) {
    data.buffer[TripleGraph.at(source) + TripleGraph.NEXT + move] = 8 * target + move;
  }

  /** Returns the graph, which is good until the next is started. */
  TripleGraph finish() {
    data.set(TripleGraph.CELLS, cells);
    data.set(TripleGraph.SITES, sites.size() / TripleGraph.SITE_INTS);
    data.set(TripleGraph.LAYERS, layers.size());
    data.add(sites.buffer, 0, sites.size());
    data.add(layers.buffer, 0, layers.size());
    data.add(cells);
    return new TripleGraph(data.buffer);
  }
}
