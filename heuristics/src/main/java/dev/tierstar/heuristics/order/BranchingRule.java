package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.Inequalities.MULTIPLIER;
import static dev.tierstar.heuristics.order.Inequalities.SIZE;
import static dev.tierstar.heuristics.order.Inequalities.isChain;
import static dev.tierstar.heuristics.order.Inequalities.slotOfP;
import static dev.tierstar.heuristics.order.Inequalities.slotOfQ;
import static dev.tierstar.heuristics.order.Inequalities.slotOfR;
import static dev.tierstar.heuristics.order.Inequalities.x;
import static dev.tierstar.heuristics.order.Inequalities.y;

import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.Optional;

/**
 * Chooses what to branch on.
 *
 * <p>The pairs are unsure of many orders only because several alignments tie, and a branch on one
 * of those gains nothing. Every optimal alignment meets a charged inequality with equality wherever
 * the bound is tight. So the gap lies where the best alignment has room to spare in one.
 */
final class BranchingRule {
  /** Orders that are less doubtful than this are not worth a branch. */
  private static final double LEAST = 0.02;

  /** An inequality that the best alignment meets exactly counts for this much. */
  private static final double TIGHT = 0.2;

  private BranchingRule() {}

  /**
   * Returns the order that is most in doubt, weighted by the multipliers that rest on it, if any
   * is.
   */
  static Optional<Condition> greatest(Multipliers multipliers, SoftPair[] pairs, Workers workers) {
    float[][] loads =
        Arrays.stream(pairs).map(pair -> new float[pair.slots.length / 2]).toArray(float[][]::new);
    Triangles triangles = multipliers.triangles;
    triangles.forEach(
        workers,
        () ->
            triple ->
                load(
                    multipliers.triples[triple],
                    triangles.side(triple, Triangles.P),
                    triangles.side(triple, Triangles.Q),
                    triangles.side(triple, Triangles.R),
                    pairs,
                    loads));
    Condition chosen = null;
    double most = 0;
    for (int pair = 0; pair < pairs.length; pair++) {
      SoftPair soft = pairs[pair];
      for (int x = 1; x < soft.band.rows(); x++) {
        for (int slot = 2 * soft.band.from(x); slot < 2 * soft.band.to(x) - 1; slot++) {
          double likely = soft.atMost(x, slot) / (double) SoftPair.ONE;
          double score =
              (Math.min(likely, 1 - likely) - LEAST) * loads[pair][soft.place(x, slot) / 2];
          if (score > most) {
            most = score;
            chosen = new Condition(pair, x, slot, likely > 0.5);
          }
        }
      }
    }
    return Optional.ofNullable(chosen);
  }

  private static void load(int[] records, int p, int q, int r, SoftPair[] pairs, float[][] loads) {
    for (int at = 0; at < records.length; at += SIZE) {
      int sum =
          pairs[p].inBest(x(records, at), slotOfP(records, at))
              + pairs[q].inBest(y(records, at), slotOfQ(records, at))
              - pairs[r].inBest(x(records, at), slotOfR(records, at));
      float load =
          (float) (records[at + MULTIPLIER] * (TIGHT + (isChain(records, at) ? 1 - sum : sum)));
      loads[p][pairs[p].place(x(records, at), slotOfP(records, at)) / 2] += load;
      loads[q][pairs[q].place(y(records, at), slotOfQ(records, at)) / 2] += load;
      loads[r][pairs[r].place(x(records, at), slotOfR(records, at)) / 2] += load;
    }
  }
}
