package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.Inequalities.FORMER;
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
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The inequalities of all triples, with multipliers in which a cost of 1 counts as {@link #unit}.
 */
final class Multipliers {
  /** No multiplier is larger, so that its steps and its sum with a slot's cost fit an int. */
  static final int MOST = 1 << 28;

  /** With this unit, an alignment that costs {@link OrderingBounds#DEAREST} still fits a long. */
  static final int FINEST_UNIT = 1 << 20;

  /**
   * The best multipliers move steadily with the temperature. On cooling, each therefore goes on by
   * this part of its last round's way.
   */
  private static final double EXTRAPOLATION = 0.4;

  /** Takes what residue x pays for having a slot no later than some slot. */
  interface Charges {
    void charge(int x, int slot, long amount);
  }

  final Triangles triangles;

  /** By triangle: its records, in order of their rows. */
  final int[][] triples;

  private int unit;

  Multipliers(Triangles triangles, int unit) {
    this.triangles = triangles;
    this.triples = new int[triangles.count()][];
    this.unit = unit;
    Arrays.fill(triples, Inequalities.NONE);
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
    boolean cools = other > unit;
    workers.forEach(
        triples.length,
        triple -> {
          int[] records = triples[triple];
          for (int at = 0; at < records.length; at += SIZE) {
            int now = records[at + MULTIPLIER];
            int former = records[at + FORMER];
            double ahead = cools && former > 0 ? EXTRAPOLATION * (now - former) : 0;
            records[at + MULTIPLIER] = capped(factor * (now + ahead));
            records[at + FORMER] = cools ? capped(factor * now) : 0;
          }
        });
    unit = other;
  }

  private static int capped(double multiplier) {
    return (int) Math.max(0, Math.min(MOST, Math.round(multiplier)));
  }

  /** Gives a pair the charges of every inequality that it is in. */
  void charge(int pair, Charges costs) {
    for (int place : triangles.placesOf(pair)) {
      int[] records = triples[place / Triangles.SIDES];
      int side = place % Triangles.SIDES;
      for (int at = 0; at < records.length; at += SIZE) {
        int charge = Inequalities.charge(records, at);
        if (charge != 0) {
          switch (side) {
            case Triangles.P -> costs.charge(x(records, at), slotOfP(records, at), charge);
            case Triangles.Q -> costs.charge(y(records, at), slotOfQ(records, at), charge);
            default -> costs.charge(x(records, at), slotOfR(records, at), -charge);
          }
        }
      }
    }
  }

  /**
   * Returns a copy of the inequalities whose residues all lie between two points, counted from the
   * first.
   */
  Multipliers between(int[] from, int[] to) {
    Multipliers part = new Multipliers(triangles, unit);
    IntArrayList kept = new IntArrayList();
    for (int triple = 0; triple < triples.length; triple++) {
      int[] records = triples[triple];
      int[] of = triangles.corners(triple);
      kept.elementsCount = 0;
      for (int at = 0; at < records.length; at += SIZE) {
        int y = y(records, at);
        int z = residue(slotOfQ(records, at));
        if (x(records, at) > from[of[0]]
            && x(records, at) <= to[of[0]]
            && y > from[of[1]]
            && y <= to[of[1]]
            && z > from[of[2]]
            && z <= to[of[2]]) {
          int start = kept.size();
          kept.add(records, at, SIZE);
          kept.buffer[start + ROW] -= 2 * from[of[0]];
          kept.buffer[start + SLOTS] -= slots(2 * from[of[1]], 2 * from[of[2]]);
        }
      }
      part.triples[triple] = kept.isEmpty() ? Inequalities.NONE : kept.toArray();
    }
    return part;
  }

  /**
   * Writes the unit, negated unless all pairs are solved, and then for each triangle the number of
   * its multipliers above zero, and those.
   */
  void write(IntArrayList out) {
    out.add(triangles.links.areAll() ? unit : -unit);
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
    for (int triple = 0; triple < triples.length; triple++) {
      int[] records = triples[triple];
      int[] of = triangles.corners(triple);
      line.elementsCount = 0;
      line.add(of[0], of[1], of[2], 0);
      for (int at = 0; at < records.length; at += SIZE) {
        if (records[at + MULTIPLIER] != 0) {
          line.buffer[3]++;
          line.add(Inequalities.isChain(records, at) ? 1 : 0, from[of[0]] + x(records, at) - 1);
          line.add(
              2 * from[of[1]] + slotOfP(records, at) - 1,
              2 * from[of[2]] + slotOfQ(records, at) - 1);
          line.add(records[at + MULTIPLIER]);
        }
      }
      if (line.buffer[3] > 0) {
        witness.line(Witness.Word.ORDER, line.buffer, line.size());
      }
    }
  }

  static Multipliers read(Problem problem, Function<Links, Triangles> triangles, IntBuffer in) {
    int unit = in.get();
    Links links = unit < 0 ? OrderingBounds.pairsOf(problem) : Links.all(problem.size());
    Multipliers read = new Multipliers(triangles.apply(links), Math.abs(unit));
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
