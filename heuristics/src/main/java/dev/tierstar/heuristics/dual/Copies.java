package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.graph.ShortestPaths;
import dev.tierstar.heuristics.graph.TripleGraph;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.Triple;
import java.util.Arrays;
import java.util.List;

/** One triple's copies of its three pairs' costs, and their way into and out of its graph. */
record Copies(Cover cover, int triple, List<DualVariables> allDuals) {
  // A weight is at least 2 to the first power, which is next to nothing, and at most 2 to the
  // second, so that the product of a move's five fits a double.
  private static final double LEAST_EXPONENT = -1000;
  private static final double GREATEST_EXPONENT = 200;

  int pair(int face) {
    return cover.triples.get(triple).pair(face);
  }

  DualVariables duals(int face) {
    return allDuals.get(pair(face));
  }

  int number(int face) {
    return cover.copyNumber(triple, face);
  }

  /** Gives a graph and its whole-number costs to the exact passes. */
  void load(TripleGraph graph, ShortestPaths paths) {
    int[] costs = paths.load(graph);
    for (int face = 0; face < Triple.FACES; face++) {
      EventIndex index = duals(face).index;
      int[] offsets = duals(face).offsets(number(face));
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

  /** Tells the dual variables how often the graph's paths use each event, at a temperature. */
  void measureUses(TripleGraph graph, double temperature, Workspace workspace) {
    DualVariables[] duals = {duals(0), duals(1), duals(2)};
    int[] slots = workspace.byPlace(graph);
    weigh(graph, duals, -1 / (temperature * Math.log(2)), slots, workspace.sums.weightsFor(graph));
    report(graph, duals, slots, workspace.sums.uses(graph));
  }

  private void weigh(
      TripleGraph graph, DualVariables[] duals, double bitsPerCost, int[] slots, double[] weights) {
    for (int site = 0, place = 0; site < graph.sites(); site++) {
      int face = graph.face(site);
      EventIndex index = duals[face].index;
      float[] offsets = duals[face].exact(number(face));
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

  private void report(TripleGraph graph, DualVariables[] duals, int[] slots, double[] uses) {
    float[][] bySlot = new float[Triple.FACES][];
    Arrays.setAll(bySlot, face -> duals[face].clearUses(number(face)));
    for (int site = 0, place = 0; site < graph.sites(); site++) {
      int face = graph.face(site);
      for (int event = 0; event < EventCosts.EVENTS; event++, place++) {
        if (slots[place] != EventIndex.NONE) {
          bySlot[face][slots[place]] = (float) uses[place];
        } else if (uses[place] > 0) {
          duals[face].use(number(face), event, graph.x(site), graph.y(site), uses[place]);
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
