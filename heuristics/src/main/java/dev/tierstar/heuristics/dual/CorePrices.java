package dev.tierstar.heuristics.dual;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;
import java.util.ArrayList;
import java.util.List;

/**
 * The costs of the events that one triple's core can use, in one small array that follows the
 * shares as they move. A cell of a face has six places in a row, one for each event.
 */
final class CorePrices {
  /** The place whose cost is always zero. */
  static final int FREE = 0;

  private final List<Copy> copies;
  private final IntArrayList costs = IntArrayList.from(new int[EventCosts.EVENTS]);

  /** By cell of a face, in order of first use: the face, and its event 0. */
  private final IntArrayList faceOfCell = IntArrayList.from(0);

  private final LongArrayList eventOfCell = LongArrayList.from(0);
  private final List<LongIntHashMap> placeOfCell = new ArrayList<>();

  /** By face and slot of its shares: the slot's place, and the offset that its cost includes. */
  private final List<IntArrayList> followed = new ArrayList<>();

  CorePrices(List<Copy> copies) {
    this.copies = copies;
    for (int face = 0; face < Triple.FACES; face++) {
      placeOfCell.add(new LongIntHashMap());
      followed.add(new IntArrayList());
    }
  }

  /** Returns the place of event 0 at a cell of a face. */
  int place(int face, int x, int y) {
    long cell = Shares.event(0, x, y);
    int place = placeOfCell.get(face).getOrDefault(cell, FREE);
    if (place == FREE) {
      place = costs.size();
      placeOfCell.get(face).put(cell, place);
      faceOfCell.add(face);
      eventOfCell.add(cell);
      for (int event = 0; event < EventCosts.EVENTS; event++) {
        costs.add(copies.get(face).cost(event, x, y));
      }
    }
    return place;
  }

  /** Returns the place of a column of two gaps at a cell of a face. */
  int placeOfNeither(int face, int x, int y) {
    long stretch = copies.get(face).shares().stretch(x, y);
    return place(face, Shares.x(stretch), Shares.y(stretch));
  }

  /** Returns the costs by place. The array is good until the next new place. */
  int[] costs() {
    return costs.buffer;
  }

  int faceOf(int place) {
    return faceOfCell.get(place / EventCosts.EVENTS);
  }

  long eventOf(int place) {
    return eventOfCell.get(place / EventCosts.EVENTS) + place % EventCosts.EVENTS;
  }

  /** Notes the offsets that the costs hold. Called once, after the last new place. */
  void startFollowing() {
    for (int face = 0; face < Triple.FACES; face++) {
      followNewSlots(face, true);
    }
  }

  /** Brings the costs up to date with the shares. */
  void follow() {
    for (int face = 0; face < Triple.FACES; face++) {
      followNewSlots(face, false);
      Copy copy = copies.get(face);
      int[] slots = followed.get(face).buffer;
      for (int slot = 0; slot < copy.shares().slots(); slot++) {
        int offset = copy.shares().offset(slot, copy.number());
        costs.buffer[slots[2 * slot]] += offset - slots[2 * slot + 1];
        slots[2 * slot + 1] = offset;
      }
    }
    costs.buffer[FREE] = 0;
  }

  private void followNewSlots(int face, boolean included) {
    Copy copy = copies.get(face);
    IntArrayList slots = followed.get(face);
    for (int slot = slots.size() / 2; slot < copy.shares().slots(); slot++) {
      long event = copy.shares().eventOf(slot);
      int place = placeOfCell.get(face).getOrDefault(event - Shares.kind(event), FREE);
      slots.add(
          place == FREE ? FREE : place + Shares.kind(event),
          included ? copy.shares().offset(slot, copy.number()) : 0);
    }
  }
}
