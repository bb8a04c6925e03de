package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.graph.ShortestPaths;
import dev.tierstar.heuristics.graph.TripleGraph;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.Triple;
import java.util.Arrays;
import java.util.List;

/** One triple's copies of its three pairs' costs, and their way into and out of its graph. */
record Copies(Cover cover, int triple, List<Shares> allShares) {
  // A weight is at least 2 to the first power, which is next to nothing, and at most 2 to the
  // second, so that the product of a move's five fits a double.
  private static final double LEAST_EXPONENT = -1000;
  private static final double GREATEST_EXPONENT = 200;

  int pair(int face) {
    return cover.triples.get(triple).pair(face);
  }

  Shares shares(int face) {
    return allShares.get(pair(face));
  }

  int number(int face) {
    return cover.copyNumber(triple, face);
  }

  /** Gives a graph and its whole-number costs to the exact passes. */
  void load(TripleGraph graph, ShortestPaths paths) {
    int[] costs = paths.load(graph);
    for (int face = 0; face < Triple.FACES; face++) {
      EventIndex index = shares(face).index;
      int[] offsets = shares(face).offsets(number(face));
      for (int site = 0; site < graph.sites(); site++) {
        if (graph.face(site) == face) {
          int row = index.row(graph.x(site), graph.y(site));
          for (int event = 0; event < EventCosts.EVENTS; event++) {
            int slot = index.slot(row, event);
            costs[EventCosts.EVENTS * site + event] =
                graph.cost(site, event) + (slot == EventIndex.NONE ? 0 : offsets[slot]);
          }
        }
      }
    }
  }

  /** Tells the shares how often the graph's paths use each event, at a temperature. */
  void measureUses(TripleGraph graph, double temperature, Workspace workspace) {
    Shares[] shares = {shares(0), shares(1), shares(2)};
    int[] slots = workspace.byPlace(graph);
    weigh(graph, shares, -1 / (temperature * Math.log(2)), slots, workspace.sums.weightsFor(graph));
    report(graph, shares, slots, workspace.sums.uses(graph));
  }

  private void weigh(
      TripleGraph graph, Shares[] shares, double bitsPerCost, int[] slots, double[] weights) {
    for (int site = 0, place = 0; site < graph.sites(); site++) {
      int face = graph.face(site);
      EventIndex index = shares[face].index;
      float[] offsets = shares[face].exact(number(face));
      int row = index.row(graph.x(site), graph.y(site));
      for (int event = 0; event < EventCosts.EVENTS; event++, place++) {
        int slot = index.slot(row, event);
        slots[place] = slot;
        weights[place] =
            twoTo(
                bitsPerCost
                    * (graph.cost(site, event) + (slot == EventIndex.NONE ? 0 : offsets[slot])));
      }
    }
  }

  private void report(TripleGraph graph, Shares[] shares, int[] slots, double[] uses) {
    float[][] bySlot = new float[Triple.FACES][];
    Arrays.setAll(bySlot, face -> shares[face].clearUses(number(face)));
    for (int site = 0, place = 0; site < graph.sites(); site++) {
      int face = graph.face(site);
      for (int event = 0; event < EventCosts.EVENTS; event++, place++) {
        if (slots[place] != EventIndex.NONE) {
          bySlot[face][slots[place]] = (float) uses[place];
        } else if (uses[place] > 0) {
          shares[face].use(number(face), event, graph.x(site), graph.y(site), uses[place]);
        }
      }
    }
  }

  /** Within 0.3%, and several times as fast as the library's. */
  private static double twoTo(double exponent) {
    double shifted =
        Double.MAX_EXPONENT
            + (exponent < LEAST_EXPONENT
                ? LEAST_EXPONENT
                : exponent > GREATEST_EXPONENT ? GREATEST_EXPONENT : exponent);
    int whole = (int) shifted;
    double part = shifted - whole;
    return Double.longBitsToDouble((long) whole << 52) * (1 + part * (0.6602 + 0.3398 * part));
  }
}
