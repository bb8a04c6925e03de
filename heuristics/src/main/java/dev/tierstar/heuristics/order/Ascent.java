package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.SoftPair.ONE;
import static dev.tierstar.heuristics.order.SoftPair.TEMPERATURE;

import com.carrotsearch.hppc.BitMixer;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;

/**
 * Raises the soft bound at one temperature, by moving the multipliers towards their violations.
 *
 * <p>Most residues are sure of their slots, and their inequalities are at rest. So only a renewal
 * looks at everything. The steps until the next move only the inequalities that it found in doubt.
 */
final class Ascent {

  /** An inequality is taken up once it is violated by this probability. */
  private static final int LEAST_VIOLATION = ONE / 10;

  /**
   * A renewal asks about so many third sequences for each pair, in turns. They mostly say the same,
   * and what the first few put right the others no longer find violated.
   */
  private static final int THIRDS = 12;

  // In temperatures, and shared among the third sequences that pull at one pair: the first step for
  // a violation of one, and the longest.
  private static final double RATE = 0.05;
  private static final double LONGEST_STEP = 2;

  private static final Momentum MOMENTUM =
      new Momentum((int) (256 * TEMPERATURE * RATE), (int) (256 * TEMPERATURE * LONGEST_STEP));

  // Rough nanoseconds.
  private static final long CELL_WORK = 40;
  private static final long MOVE_WORK = 55;
  private static final long RENEWAL_WORK = 260;
  private static final long TRIPLE_WORK = 20;

  private final Multipliers multipliers;
  private final SoftPair[] pairs;
  private final long mostInequalities;
  private final Triangles triangles;
  private final Workers workers;

  /** By triangle: its inequalities that are in doubt, as {@link Momentum} lists them. */
  private final int[][] moving;

  private long work;

  Ascent(Multipliers multipliers, SoftPair[] pairs, long mostInequalities, Workers workers) {
    this.multipliers = multipliers;
    this.pairs = pairs;
    this.mostInequalities = mostInequalities;
    this.triangles = multipliers.triangles;
    this.workers = workers;
    this.moving = new int[triangles.count()][];
  }

  /**
   * Renews the inequalities and takes some steps, and leaves the pairs with their probabilities.
   *
   * @param turn chooses the triangles that are asked
   */
  void run(int turn, int steps) {
    for (int step = 0; step < steps; step++) {
      scan();
      if (step == 0) {
        renew(turn);
      }
      step();
    }
    long cells = Arrays.stream(pairs).mapToLong(pair -> pair.band.cells()).sum();
    long moves = Arrays.stream(moving).mapToLong(list -> list.length / Momentum.MOVE).sum();

    work +=
        RENEWAL_WORK * multipliers.count()
            + steps * (CELL_WORK * cells + MOVE_WORK * moves + TRIPLE_WORK * moving.length);
  }

  long work() {
    return work;
  }

  private void scan() {
    int batches = Math.min(pairs.length, 16 * workers.threads());
    workers.forEach(
        batches,
        batch -> {
          SoftScan scan = new SoftScan();
          for (int pair = batch; pair < pairs.length; pair += batches) {
            scan.run(pairs[pair]);
          }
        });
  }

  private void renew(int turn) {
    int least = multipliers.count() < mostInequalities ? LEAST_VIOLATION : ONE;
    Rises[] rises = new Rises[pairs.length];
    workers.forEach(pairs.length, pair -> rises[pair] = new Rises(pairs[pair]));
    triangles.forEach(
        workers,
        () -> {
          Separation separation = new Separation(least);
          return triple -> {
            Rises p = rises[triangles.side(triple, Triangles.P)];
            Rises q = rises[triangles.side(triple, Triangles.Q)];
            Rises r = rises[triangles.side(triple, Triangles.R)];
            int[] old = multipliers.triples[triple];
            multipliers.triples[triple] =
                isAsked(triple, turn) ? separation.renew(old, p, q, r) : separation.prune(old);
            moving[triple] = Momentum.inDoubt(multipliers.triples[triple], p.pair, q.pair, r.pair);
          };
        });
  }

  private boolean isAsked(int triple, int turn) {
    return Math.floorMod(BitMixer.mix32(triple) + (long) turn * THIRDS, triangles.crowd(triple))
        < THIRDS;
  }

  private void step() {
    triangles.forEach(
        workers,
        () ->
            triple -> {
              if (moving[triple].length > 0) {
                MOMENTUM
                    .sharedAmong(Math.min(2 * THIRDS, triangles.crowd(triple)))
                    .step(
                        multipliers.triples[triple],
                        moving[triple],
                        pairs[triangles.side(triple, Triangles.P)].slots,
                        pairs[triangles.side(triple, Triangles.Q)].slots,
                        pairs[triangles.side(triple, Triangles.R)].slots);
              }
            });
  }
}
