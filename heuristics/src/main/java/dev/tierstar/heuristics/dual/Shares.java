package dev.tierstar.heuristics.dual;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.pair.Corridor;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Problem;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * How the cost of one pair's events is split among the triples that hold the pair.
 *
 * <p>Each triple has a copy of each cost, and an offset to it. An event's offsets always add up to
 * exactly zero, so every alignment costs the triples together what it did before, and the bound
 * stays admissible. A triple can miss an opening or a column of two gaps, so its copy of those is
 * never negative. Only events that the triples have disagreed on have a slot here.
 */
final class Shares {
  static final int NONE = -1;

  private static final float MOMENTUM = 0.7f;
  private static final int STRETCH = 32;
  private static final int SLOT_BYTES = 32;
  private static final int COPY_BYTES = 32;

  private final EventCosts costs;
  private final int copies;
  private final boolean alongFirst;

  /**
   * No offset is further from zero. A triple's path has at most three columns for each residue of
   * the longest sequence, each with two events, so their offsets keep within half of {@link
   * EventCosts#MAX_TOTAL}.
   */
  private final int largestOffset;

  private final LongIntHashMap slotOfEvent = new LongIntHashMap();
  private final LongArrayList events = new LongArrayList();

  // By slot and copy: the offset as the steps left it, its speed, and its whole-number form.
  private float[] exact = new float[0];
  private float[] velocity = new float[0];
  private int[] offsets = new int[0];
  private int[] kept = new int[0];

  Shares(EventCosts costs, int copies) {
    this.costs = costs;
    this.copies = copies;
    Problem problem = costs.problem();
    this.alongFirst = costs.first() == problem.longest();
    this.largestOffset =
        Math.min(Term.FAR / 16, EventCosts.MAX_TOTAL / 12 / problem.length(problem.longest()));
  }

  /** Names an event at a cell. */
  static long event(int kind, int x, int y) {
    return (long) x << 23 | (long) y << 3 | kind;
  }

  static int kind(long event) {
    return (int) event & 7;
  }

  static int x(long event) {
    return (int) (event >>> 23);
  }

  static int y(long event) {
    return (int) (event >>> 3) & ((1 << 20) - 1);
  }

  /**
   * Returns the cell whose offsets a column of two gaps takes: one for a whole stretch of the
   * longest sequence. Such columns can slide almost freely, and would dodge offsets set cell by
   * cell.
   */
  long stretch(int x, int y) {
    return alongFirst
        ? event(EventCosts.NEITHER, x / STRETCH * STRETCH, 0)
        : event(EventCosts.NEITHER, 0, y / STRETCH * STRETCH);
  }

  int slots() {
    return events.size();
  }

  long eventOf(int slot) {
    return events.get(slot);
  }

  int offset(int slot, int copy) {
    return offsets[slot * copies + copy];
  }

  /** Returns one copy's cost of an event. */
  int cost(int copy, int kind, int x, int y) {
    int slot =
        slotOfEvent.getOrDefault(
            kind == EventCosts.NEITHER ? stretch(x, y) : event(kind, x, y), NONE);
    return costs.cost(kind, x, y) + (slot == NONE ? 0 : offset(slot, copy));
  }

  /** Returns one copy's costs over a corridor, as {@link EventCosts#planes} does the true ones. */
  int[][] planes(int copy, Corridor corridor) {
    int[][] planes = costs.planes(corridor);
    for (int slot = 0; slot < slots(); slot++) {
      long event = events.get(slot);
      int cell = corridor.cell(x(event), y(event));
      if (cell != Corridor.OUTSIDE && kind(event) != EventCosts.NEITHER) {
        planes[kind(event)][cell] += offset(slot, copy);
      }
    }
    if (costs.column() > 0) {
      int[] byPosition = new int[alongFirst ? costs.rows() : costs.columns()];
      Arrays.setAll(byPosition, position -> cost(copy, EventCosts.NEITHER, position, position));
      for (int x = 0; x < corridor.rows(); x++) {
        for (int y = corridor.from(x); y < corridor.to(x); y++) {
          planes[EventCosts.NEITHER][corridor.origin(x) + y] = byPosition[alongFirst ? x : y];
        }
      }
    }
    return planes;
  }

  /**
   * Turns towards making each event dearer in the copies that use it more than the others do, and
   * returns the squared length of the new direction.
   *
   * @param used for each copy, the events on its triple's best path, in rising order
   */
  double steer(List<LongArrayList> used) {
    for (int i = 0; i < slots() * copies; i++) {
      // Far too small to matter, and denormal floats are slow.
      velocity[i] = Math.abs(velocity[i]) < 1e-3f ? 0 : MOMENTUM * velocity[i];
    }
    int[] next = new int[copies];
    int[] uses = new int[copies];
    for (long event = least(used, next); event != Long.MAX_VALUE; event = least(used, next)) {
      int total = 0;
      boolean agreed = true;
      for (int copy = 0; copy < copies; copy++) {
        LongArrayList list = used.get(copy);
        for (uses[copy] = 0;
            next[copy] < list.size() && list.get(next[copy]) == event;
            next[copy]++) {
          uses[copy]++;
        }
        total += uses[copy];
        agreed &= uses[copy] == uses[0];
      }
      if (!agreed) {
        push(event, uses, total);
      }
    }
    double squares = 0;
    for (int i = 0; i < slots() * copies; i++) {
      squares += velocity[i] * velocity[i];
    }
    return squares;
  }

  /** Moves the offsets along the direction, by this much for each unit of it. */
  void step(float size) {
    for (int slot = 0; slot < slots(); slot++) {
      boolean moving = false;
      for (int i = slot * copies; i < (slot + 1) * copies; i++) {
        moving |= velocity[i] != 0;
        exact[i] += size * velocity[i];
      }
      if (moving) {
        settle(slot);
      }
    }
  }

  /** Remembers the present offsets. */
  void keep() {
    kept = Arrays.copyOf(offsets, slots() * copies);
  }

  /** Goes back to the offsets last kept. */
  void revert() {
    Arrays.fill(offsets, 0);
    System.arraycopy(kept, 0, offsets, 0, kept.length);
    for (int i = 0; i < offsets.length; i++) {
      exact[i] = offsets[i];
    }
  }

  long bytes() {
    return (long) slots() * (SLOT_BYTES + COPY_BYTES * copies);
  }

  void writeTo(DataOutputStream out) throws IOException {
    out.writeInt(slots());
    for (int slot = 0; slot < slots(); slot++) {
      out.writeLong(events.get(slot));
      for (int copy = 0; copy < copies; copy++) {
        out.writeInt(offset(slot, copy));
      }
    }
  }

  void readFrom(DataInputStream in) throws IOException {
    for (int count = in.readInt(); count > 0; count--) {
      int slot = slot(in.readLong());
      for (int i = slot * copies; i < (slot + 1) * copies; i++) {
        exact[i] = in.readInt();
      }
      // A release that dealt the costs out differently may have saved offsets that are illegal now.
      settle(slot);
    }
  }

  private static long least(List<LongArrayList> used, int[] next) {
    long least = Long.MAX_VALUE;
    for (int copy = 0; copy < next.length; copy++) {
      least =
          next[copy] < used.get(copy).size()
              ? Math.min(least, used.get(copy).get(next[copy]))
              : least;
    }
    return least;
  }

  /** A copy that has given away all of a missable cost has no more to give, and sits this out. */
  private void push(long event, int[] uses, int total) {
    int least = leastOffset(event);
    if (least == 0) {
      return;
    }
    int first = slot(event) * copies;
    int sum = 0;
    int count = 0;
    for (int copy = 0; copy < copies; copy++) {
      if (offsets[first + copy] > least || uses[copy] * copies > total) {
        sum += uses[copy];
        count++;
      }
    }
    for (int copy = 0; copy < copies; copy++) {
      if (offsets[first + copy] > least || uses[copy] * copies > total) {
        velocity[first + copy] += uses[copy] - (float) sum / count;
      }
    }
  }

  /** Makes a slot's offsets legal: within their limits, whole, and adding up to zero. */
  private void settle(int slot) {
    int least = leastOffset(events.get(slot));
    int first = slot * copies;
    for (int i = first; i < first + copies; i++) {
      exact[i] = Math.max(least, Math.min(largestOffset, exact[i]));
    }
    // One plain sum, in a loop of its own: Java 17's JIT crashes on vectorising more than that.
    float debt = 0;
    for (int i = first; i < first + copies; i++) {
      debt += exact[i];
    }
    float means = debt - (float) least * copies;
    int sum = 0;
    for (int i = first; i < first + copies; i++) {
      exact[i] -= means > 0 ? debt * (exact[i] - least) / means : 0;
      offsets[i] = Math.max(least, Math.round(exact[i]));
      sum += offsets[i];
    }
    for (int copy = slot % copies; sum != 0; copy = (copy + 1) % copies) {
      int change = sum < 0 ? 1 : offsets[first + copy] > least ? -1 : 0;
      offsets[first + copy] += change;
      sum += change;
    }
  }

  /**
   * One copy may get all that the others give, and must then still be within {@link
   * #largestOffset}; an opening's copy also within what a table's cell can hold.
   */
  private int leastOffset(long event) {
    int most = largestOffset / Math.max(1, copies - 1);
    if (!EventCosts.isMissable(kind(event))) {
      return -most;
    }
    int cost = costs.cost(kind(event), x(event), y(event));
    return -Math.min(
        Math.min(most, cost),
        kind(event) == EventCosts.NEITHER ? cost : (EventCosts.MAX_OPENING - cost) / copies);
  }

  private int slot(long event) {
    int slot = slotOfEvent.getOrDefault(event, NONE);
    if (slot == NONE) {
      slot = events.size();
      events.add(event);
      slotOfEvent.put(event, slot);
      if (offsets.length < slots() * copies) {
        offsets = Arrays.copyOf(offsets, 2 * slots() * copies);
        exact = Arrays.copyOf(exact, offsets.length);
        velocity = Arrays.copyOf(velocity, offsets.length);
      }
    }
    return slot;
  }
}
