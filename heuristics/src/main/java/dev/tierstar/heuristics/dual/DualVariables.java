package dev.tierstar.heuristics.dual;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * How the cost of one pair's events is split among the triples that hold the pair.
 *
 * <p>Each triple has a copy of each cost, and an offset to it. An event's whole-number offsets
 * always add up to exactly zero, so every alignment costs the triples together what it did before,
 * and the bound stays admissible. A triple can miss an opening or a column of two gaps, so its copy
 * of those is never negative. Only events that some triple has used have a slot here.
 *
 * <p>Between steps, each copy may be read and told its uses by a thread of its own.
 */
final class DualVariables {
  /** An event gets a slot when a triple's paths use it this often. */
  private static final float NOTICED = 0.01f;

  /** A certificate numbers a pair's moves with the first sequence in the high bit. */
  private static final int[] CERTIFIED_EVENT = {0, 2, 1, 3, 5, 4};

  final EventIndex index = new EventIndex();
  private final Decomposition decomposition;
  private final EventCosts costs;
  private final int copies;

  /**
   * No offset is further from zero. A triple's path has at most three columns for each residue of
   * the longest sequence, each with five events, so their offsets keep within half of {@link
   * FaceCosts#MAX_TOTAL}.
   */
  private final int largestOffset;

  /** By copy and slot: the whole-number offset, as of the last time that they were settled. */
  private final int[][] offsets;

  private final Steps steps;

  /** By copy: events that it used and that have no slot, each followed by the bits of its use. */
  private final LongArrayList[] newlyUsed;

  private final IntArrayList missable = new IntArrayList();
  private final IntArrayList missableCosts = new IntArrayList();

  DualVariables(Decomposition decomposition, EventCosts costs) {
    this.decomposition = decomposition;
    this.costs = costs;
    this.copies = decomposition.cover.copies;
    Problem problem = costs.problem();
    this.largestOffset = FaceCosts.MAX_TOTAL / 30 / problem.length(problem.longest());
    this.steps = new Steps(copies);
    this.offsets = new int[copies][0];
    this.newlyUsed = new LongArrayList[copies];
    Arrays.setAll(newlyUsed, unused -> new LongArrayList());
  }

  /** Returns one copy's offsets by slot, which only steer. */
  float[] exact(int copy) {
    return steps.offsets[copy];
  }

  /** Returns one copy's whole-number offsets by slot. */
  int[] offsets(int copy) {
    return offsets[copy];
  }

  /** Adds one copy's whole-number offsets to the {@link EventCosts#planes} of a band. */
  void addTo(int[][] planes, Band band, int copy) {
    for (int slot = 0; slot < index.size(); slot++) {
      int cell = band.cell(index.x(slot), index.y(slot));
      if (cell != Band.OUTSIDE) {
        planes[index.kind(slot)][cell] += offsets[copy][slot];
      }
    }
  }

  /** Adds a line of the events that have any whole-number offset. */
  void addTo(Witness witness) {
    IntArrayList line = IntArrayList.from(costs.first(), costs.second(), 0);
    for (int slot = 0; slot < index.size(); slot++) {
      int start = line.size();
      boolean any = false;
      line.add(index.x(slot), index.y(slot), CERTIFIED_EVENT[index.kind(slot)]);
      for (int[] ofCopy : offsets) {
        line.add(ofCopy[slot]);
        any |= ofCopy[slot] != 0;
      }
      line.buffer[2] += any ? 1 : 0;
      line.elementsCount = any ? line.size() : start;
    }
    witness.line(Witness.Word.SHARES, line.buffer, line.size());
  }

  /** Forgets how often a copy used each event, and returns the array in which to say so again. */
  float[] clearUses(int copy) {
    Arrays.fill(steps.uses[copy], 0);
    newlyUsed[copy].elementsCount = 0;
    return steps.uses[copy];
  }

  /** Notes a copy's use of an event that has no slot. */
  void use(int copy, int kind, int x, int y, double use) {
    if (use > NOTICED && (!EventCosts.isMissable(kind) || costs.cost(kind, x, y) > 0)) {
      newlyUsed[copy].add(EventIndex.event(kind, x, y), Float.floatToRawIntBits((float) use));
    }
  }

  /** Returns the copies' mean use of the event in a slot. */
  float meanUse(int slot) {
    float sum = 0;
    for (float[] ofCopy : steps.uses) {
      sum += ofCopy[slot];
    }
    return sum / copies;
  }

  /** Takes a step. Events that were used for the first time take part if there is room for them. */
  void step(float rate, boolean hasRoom) {
    for (int copy = 0; copy < copies; copy++) {
      for (int i = 0; hasRoom && i < newlyUsed[copy].size(); i += 2) {
        int slot = slot(newlyUsed[copy].get(i));
        steps.uses[copy][slot] = Float.intBitsToFloat((int) newlyUsed[copy].get(i + 1));
      }
      newlyUsed[copy] = new LongArrayList();
    }
    steps.take(index.size(), rate);
    for (int i = 0; i < missable.size(); i++) {
      steps.keepAbove(missable.get(i), -missableCosts.get(i));
    }
  }

  /**
   * Makes the whole-number offsets follow the steps: within their limits, and adding up to zero.
   */
  void settle() {
    for (int slot = 0, next = 0; slot < index.size(); slot++) {
      if (next < missable.size() && missable.get(next) == slot) {
        int cost = missableCosts.get(next++);
        // An opening must also fit what a banded table's cell can hold.
        int most =
            index.kind(slot) == EventCosts.NEITHER ? largestOffset : EventCosts.MAX_OPENING - cost;
        settle(slot, -Math.min(largestOffset, cost), Math.min(largestOffset, most));
      } else {
        settle(slot, -largestOffset, largestOffset);
      }
    }
  }

  /** Returns the whole-number offsets of the events in the slots that pass a test. */
  int[] toTable(IntPredicate slots) {
    return toTable(slots, copies);
  }

  /** The same for so many copies, of which the added ones have no offsets. */
  int[] toTable(IntPredicate slots, int wanted) {
    IntArrayList table = IntArrayList.from(0);
    for (int slot = 0; slot < index.size(); slot++) {
      if (slots.test(slot)) {
        table.buffer[0]++;
        table.add(index.x(slot), index.y(slot));
        table.add(index.kind(slot));
        for (int copy = 0; copy < wanted; copy++) {
          table.add(copy < copies ? offsets[copy][slot] : 0);
        }
      }
    }
    return table.toArray();
  }

  /** Takes the offsets of a table, and returns itself. */
  DualVariables restore(int[] table) {
    for (int event = 0, at = 1; event < table[0]; event++) {
      int slot = slot(EventIndex.event(table[at + 2], table[at], table[at + 1]));
      at += 3;
      for (float[] ofCopy : steps.offsets) {
        ofCopy[slot] = table[at++];
      }
    }
    // Another release may have had other limits, or dealt the costs out differently.
    settle();
    return this;
  }

  long bytes() {
    return index.bytes() + (long) Integer.BYTES * (4 * copies + 2) * offsets[0].length;
  }

  /** Ends whatever the steps have made of the offsets, since all zeros are within the limits. */
  private void settle(int slot, int least, int most) {
    long sum = 0;
    for (int copy = 0; copy < copies; copy++) {
      offsets[copy][slot] = Math.max(least, Math.min(most, Math.round(steps.offsets[copy][slot])));
      sum += offsets[copy][slot];
    }
    for (int copy = slot % copies; sum != 0; copy = (copy + 1) % copies) {
      int before = offsets[copy][slot];
      long part = sum / copies + Long.signum(sum % copies);
      offsets[copy][slot] = (int) Math.max(least, Math.min(most, before - part));
      sum += offsets[copy][slot] - before;
    }
  }

  private int slot(long event) {
    int known = index.size();
    int slot = index.add(event);
    if (slot == offsets[0].length) {
      int length = slot + slot / 4 + 16;
      steps.resize(length);
      Arrays.setAll(offsets, copy -> Arrays.copyOf(offsets[copy], length));
    }
    if (slot == known && EventCosts.isMissable(index.kind(slot))) {
      int cost = costs.cost(index.kind(slot), index.x(slot), index.y(slot));
      missable.add(slot);
      missableCosts.add(cost);
      // The few triples that see such an event may have to take all of its cost.
      steps.start(slot, (float) Math.max(1, cost / (2 * decomposition.grain)));
    } else if (slot == known) {
      steps.start(slot, 1);
    }
    return slot;
  }
}
