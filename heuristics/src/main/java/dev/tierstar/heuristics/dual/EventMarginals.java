package dev.tierstar.heuristics.dual;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.heuristics.graph.TripleGraph;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Band;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * For each column event of one pair, the sum of its min-marginals in the triples that hold the
 * pair. An alignment with the event exceeds the bound by at least that much. Event 0 stands for
 * passing its cell in any way.
 *
 * <p>Min-marginals are capped, which only lowers them, so a triple need report only those below the
 * cap. Any thread may add; reading starts when all have ended.
 */
final class EventMarginals {
  private final EventIndex index = new EventIndex();

  /** By slot: by how much the min-marginals fall short of the cap, in all. */
  private final LongArrayList shortfalls = new LongArrayList();

  private final int cap;
  private final long unseen;

  private EventMarginals(int copies, int cap) {
    this.cap = cap;
    this.unseen = (long) copies * cap;
  }

  static List<EventMarginals> ofEachPair(Decomposition decomposition, int cap) {
    return decomposition.costs.stream()
        .map(unused -> new EventMarginals(decomposition.cover.copies, cap))
        .toList();
  }

  /** Adds a triple's min-marginals, by place, to the excesses of its three pairs. */
  static void add(List<EventMarginals> all, Copies copies, TripleGraph graph, int[] marginals) {
    for (int face = 0; face < Triple.FACES; face++) {
      all.get(copies.pair(face)).add(graph, face, marginals);
    }
  }

  /** Adds one triple's min-marginal of an event, and says whether that took a new slot. */
  synchronized boolean add(int event, int x, int y, int marginal) {
    int known = index.size();
    note(event, x, y, marginal);
    return index.size() > known;
  }

  long of(int event, int x, int y) {
    int slot = index.slot(index.row(x, y), event);
    return unseen - (slot == EventIndex.NONE ? 0 : shortfalls.get(slot));
  }

  /**
   * Returns what the other triples add to an event's excess, beside one whose own is at most this.
   */
  int surcharge(int event, int x, int y, int own) {
    return (int) Math.max(0, Math.min(FaceCosts.MAX_TOTAL, of(event, x, y) - Math.min(cap, own)));
  }

  /**
   * Returns the narrowest band from one cell to another that holds each cell between them whose
   * excess is within a gap. Its rows count from the first cell's. The gap must be below the excess
   * of an unseen event.
   */
  Band band(int firstX, int firstY, int lastX, int lastY, long gap) {
    int[] from = new int[lastX - firstX + 1];
    int[] to = new int[from.length];
    Arrays.fill(from, lastY);
    Arrays.fill(to, firstY + 1);
    within(gap)
        .filter(
            slot ->
                index.x(slot) >= firstX
                    && index.x(slot) <= lastX
                    && index.y(slot) >= firstY
                    && index.y(slot) <= lastY)
        .forEach(
            slot -> {
              int row = index.x(slot) - firstX;
              from[row] = Math.min(from[row], index.y(slot));
              to[row] = Math.max(to[row], index.y(slot) + 1);
            });
    from[0] = firstY;
    to[to.length - 1] = lastY + 1;
    // A row with no such cell ends every path, but must not be empty.
    Arrays.setAll(from, row -> Math.min(from[row], to[row] - 1));
    return Band.monotone(from, to);
  }

  /**
   * Returns the residues of each sequence that the events within a gap can place in several ways.
   */
  List<BitSet> uncertain(long gap) {
    BitSet ofFirst = new BitSet();
    BitSet ofSecond = new BitSet();
    BitSet placedFirst = new BitSet();
    BitSet placedSecond = new BitSet();
    within(gap)
        .forEach(
            slot -> {
              if ((index.kind(slot) & EventCosts.FIRST) != 0) {
                (placedFirst.get(index.x(slot)) ? ofFirst : placedFirst).set(index.x(slot));
              }
              if ((index.kind(slot) & EventCosts.SECOND) != 0) {
                (placedSecond.get(index.y(slot)) ? ofSecond : placedSecond).set(index.y(slot));
              }
            });
    return List.of(ofFirst, ofSecond);
  }

  private IntStream within(long gap) {
    return IntStream.range(0, index.size()).filter(slot -> unseen - shortfalls.get(slot) <= gap);
  }

  private synchronized void add(TripleGraph graph, int face, int[] marginals) {
    for (int site = 0; site < graph.sites(); site++) {
      for (int event = 0; event <= EventCosts.BOTH && graph.face(site) == face; event++) {
        note(event, graph.x(site), graph.y(site), marginals[EventCosts.EVENTS * site + event]);
      }
    }
  }

  private void note(int event, int x, int y, int marginal) {
    if (marginal < cap) {
      int slot = index.add(EventIndex.event(event, x, y));
      shortfalls.resize(index.size());
      shortfalls.buffer[slot] += cap - marginal;
    }
  }
}
