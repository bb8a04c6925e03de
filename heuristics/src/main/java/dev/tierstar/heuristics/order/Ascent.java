package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.SoftPair.ONE;
import static dev.tierstar.heuristics.order.SoftPair.TEMPERATURE;

import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;

/** Raises the soft bound at one temperature, by moving the multipliers towards their violations. */
final class Ascent {
  /** An inequality is taken up once it is violated by this probability. */
  private static final int LEAST_VIOLATION = (int) (ONE * 0.05);

  // In temperatures, and shared among the third sequences that pull at one pair: the step for a
  // violation of one, and the longest.
  private static final double RATE = 0.5;
  private static final double LONGEST_STEP = 4;

  private static final double INERTIA = 0.92;

  /** A step has slipped if it lowers the soft bound by about a temperature, in a slope's unit. */
  private static final double SLIP = -256.0 * TEMPERATURE * ONE;

  // What a slip leaves of the velocities and of the trust in a step, and how the trust recovers.
  private static final double BRAKE = 0.5;
  private static final double DOUBT = 0.7;
  private static final double RECOVERY = 1.05;
  private static final double LEAST_TRUST = 0.01;

  // Rough nanoseconds for one step, the renewals included.
  private static final long CELL_WORK = 40;
  private static final long INEQUALITY_WORK = 80;
  private static final long TRIPLE_WORK = 30;

  private final Multipliers multipliers;
  private final SoftPair[] pairs;
  private final long mostInequalities;
  private final Triangles triangles;
  private final Workers workers;
  private long work;

  Ascent(Multipliers multipliers, SoftPair[] pairs, long mostInequalities, Workers workers) {
    this.multipliers = multipliers;
    this.pairs = pairs;
    this.mostInequalities = mostInequalities;
    this.triangles = multipliers.triangles;
    this.workers = workers;
  }

  /**
   * Takes a round's steps, and leaves the pairs with their probabilities.
   *
   * @param firstTrust the part of a full step to begin with; the part to go on with is returned
   */
  double run(AnnealingSchedule annealing, double firstTrust) {
    double trust = firstTrust;
    boolean slipped = false;
    for (int step = 0; step < annealing.steps(); step++) {
      scan();
      if (step % annealing.renewal() == 0) {
        separate();
      }
      slipped = step(trust, slipped ? BRAKE * INERTIA : INERTIA) < SLIP;
      trust = slipped ? Math.max(LEAST_TRUST, DOUBT * trust) : Math.min(1, RECOVERY * trust);
    }
    long cells = Arrays.stream(pairs).mapToLong(pair -> pair.band.cells()).sum();
    work =
        annealing.steps()
            * (CELL_WORK * cells
                + INEQUALITY_WORK * multipliers.count()
                + TRIPLE_WORK * multipliers.triples.length);
    return trust;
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

  private void separate() {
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
            multipliers.triples[triple] = separation.renew(multipliers.triples[triple], p, q, r);
            Momentum.bind(multipliers.triples[triple], p.pair, q.pair, r.pair);
          };
        });
  }

  private double step(double trust, double inertia) {
    double scale = 256 * trust * TEMPERATURE;
    Momentum momentum =
        new Momentum((int) (RATE * scale), (int) (LONGEST_STEP * scale), (int) (256 * inertia));
    long[] slopes = new long[multipliers.triples.length];
    triangles.forEach(
        workers,
        () ->
            triple ->
                slopes[triple] =
                    multipliers.triples[triple].length == 0
                        ? 0
                        : momentum
                            .sharedAmong(triangles.crowd(triple))
                            .step(
                                multipliers.triples[triple],
                                pairs[triangles.side(triple, Triangles.P)].slots,
                                pairs[triangles.side(triple, Triangles.Q)].slots,
                                pairs[triangles.side(triple, Triangles.R)].slots));
    return (double) Arrays.stream(slopes).sum();
  }
}
