package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.Inequalities.MULTIPLIER;
import static dev.tierstar.heuristics.order.Inequalities.ROW;
import static dev.tierstar.heuristics.order.Inequalities.SIZE;
import static dev.tierstar.heuristics.order.Inequalities.SLOTS;
import static dev.tierstar.heuristics.order.Inequalities.residue;
import static dev.tierstar.heuristics.order.Inequalities.slotOfP;
import static dev.tierstar.heuristics.order.Inequalities.slotOfQ;
import static dev.tierstar.heuristics.order.Inequalities.slotOfR;
import static dev.tierstar.heuristics.order.Inequalities.slots;
import static dev.tierstar.heuristics.order.Inequalities.x;
import static dev.tierstar.heuristics.order.Inequalities.y;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Workers;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * The inequalities of all triples, with multipliers in which a cost of 1 counts as {@link #unit}.
 */
final class Multipliers {
  /** No multiplier is larger, so that its steps and its sum with a slot's cost fit an int. */
  static final int MOST = 1 << 28;

  /** With this unit, an alignment that costs {@link OrderingBounds#DEAREST} still fits a long. */
  static final int FINEST_UNIT = 1 << 20;

  /** Takes what residue x pays for having a slot no later than some slot. */
  interface Charges {
    void charge(int x, int slot, long amount);
  }

  final int sequences;

  /** By {@link #index}: a triple's records, in order of their rows. */
  final int[][] triples;

  private int unit;

  Multipliers(int sequences, int unit) {
    this.sequences = sequences;
    this.triples = new int[index(0, 0, sequences)][];
    this.unit = unit;
    Arrays.fill(triples, Inequalities.NONE);
  }

  static int index(int first, int second, int third) {
    return third * (third - 1) * (third - 2) / 6 + EventCosts.index(first, second);
  }

  int unit() {
    return unit;
  }

  long count() {
    long ints = 0;
    for (int[] records : triples) {
      ints += records.length;
    }
    return ints / SIZE;
  }

  long constant() {
    return Arrays.stream(triples).mapToLong(Inequalities::constant).sum();
  }

  /** Changes the unit, and keeps each multiplier's worth as nearly as it allows. */
  void rescale(int other, Workers workers) {
    double factor = other / (double) unit;
    workers.forEach(
        triples.length,
        triple -> {
          int[] records = triples[triple];
          for (int at = MULTIPLIER; at < records.length; at += SIZE) {
            records[at] = (int) Math.min(MOST, Math.round(factor * records[at]));
          }
        });
    unit = other;
  }

  /** Gives a pair the charges of every inequality that it is in. */
  void charge(int first, int second, Charges costs) {
    for (int other = 0; other < first; other++) {
      int[] records = triples[index(other, first, second)];
      for (int at = 0; at < records.length; at += SIZE) {
        costs.charge(y(records, at), slotOfQ(records, at), Inequalities.charge(records, at));
      }
    }
    for (int other = first + 1; other < second; other++) {
      int[] records = triples[index(first, other, second)];
      for (int at = 0; at < records.length; at += SIZE) {
        costs.charge(x(records, at), slotOfR(records, at), -Inequalities.charge(records, at));
      }
    }
    for (int other = second + 1; other < sequences; other++) {
      int[] records = triples[index(first, second, other)];
      for (int at = 0; at < records.length; at += SIZE) {
        costs.charge(x(records, at), slotOfP(records, at), Inequalities.charge(records, at));
      }
    }
  }

  /**
   * Returns a copy of the inequalities whose residues all lie between two points, counted from the
   * first.
   */
  Multipliers between(int[] from, int[] to) {
    Multipliers part = new Multipliers(sequences, unit);
    for (int third = 2, triple = 0; third < sequences; third++) {
      for (int second = 1; second < third; second++) {
        for (int first = 0; first < second; first++, triple++) {
          int[] records = triples[triple];
          IntArrayList kept = new IntArrayList(0);
          for (int at = 0; at < records.length; at += SIZE) {
            int y = y(records, at);
            int z = residue(slotOfQ(records, at));
            if (x(records, at) > from[first]
                && x(records, at) <= to[first]
                && y > from[second]
                && y <= to[second]
                && z > from[third]
                && z <= to[third]) {
              int start = kept.size();
              kept.add(records, at, SIZE);
              kept.buffer[start + ROW] -= 2 * from[first];
              kept.buffer[start + SLOTS] -= slots(2 * from[second], 2 * from[third]);
            }
          }
          part.triples[triple] = kept.isEmpty() ? Inequalities.NONE : kept.toArray();
        }
      }
    }
    return part;
  }

  /**
   * Writes the unit, and then for each triple the number of its multipliers above zero, and those.
   */
  void write(IntArrayList out) {
    out.add(unit);
    for (int[] records : triples) {
      int count = out.size();
      out.add(0);
      for (int at = 0; at < records.length; at += SIZE) {
        if (records[at + MULTIPLIER] > 0) {
          out.add(records, at, Inequalities.SAVED);
          out.buffer[count]++;
        }
      }
    }
  }

  /**
   * Adds a line for each triple that has multipliers above zero, in a problem that starts at a
   * point. A certificate counts residues and slots from 0.
   */
  void addTo(Witness witness, int[] from) {
    IntArrayList line = new IntArrayList();
    for (int third = 2, triple = 0; third < sequences; third++) {
      for (int second = 1; second < third; second++) {
        for (int first = 0; first < second; first++, triple++) {
          int[] records = triples[triple];
          line.elementsCount = 0;
          line.add(first, second);
          line.add(third, 0);
          for (int at = 0; at < records.length; at += SIZE) {
            if (records[at + MULTIPLIER] != 0) {
              line.buffer[3]++;
              line.add(Inequalities.isChain(records, at) ? 1 : 0, from[first] + x(records, at) - 1);
              line.add(
                  2 * from[second] + slotOfP(records, at) - 1,
                  2 * from[third] + slotOfQ(records, at) - 1);
              line.add(records[at + MULTIPLIER]);
            }
          }
          if (line.buffer[3] > 0) {
            witness.line(Witness.Word.ORDER, line.buffer, line.size());
          }
        }
      }
    }
  }

  static Multipliers read(int sequences, IntBuffer in) {
    Multipliers read = new Multipliers(sequences, in.get());
    for (int triple = 0; triple < read.triples.length; triple++) {
      int[] records = new int[SIZE * in.get()];
      for (int at = 0; at < records.length; at += SIZE) {
        in.get(records, at, Inequalities.SAVED);
        records[at + Inequalities.GAIN] = Momentum.FIRST_GAIN;
      }
      read.triples[triple] = records;
    }
    return read;
  }
}
