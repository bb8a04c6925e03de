package dev.tierstar.heuristics.order;

import dev.tierstar.model.lattice.Problem;

/**
 * How the ordering bound chooses its multipliers. No value can make a bound wrong.
 *
 * <p>The first two temperatures and the reach are in typical gaps, to suit costs of any scale.
 *
 * @param cool the temperature below which a bound that hardly rises has stalled
 * @param coldest the last temperature, as a cost
 * @param factor what each round leaves of the temperature
 * @param steps the steps of a first round, between which the pairs keep to their bands
 * @param renewal the steps after which the inequalities are renewed
 * @param reach how far above its optimum a pair's band reaches when it is cold
 * @param reheating the temperature of a new branch or a new start, as a part of the gap
 */
public record AnnealingSchedule(
    double first,
    double cool,
    double coldest,
    double factor,
    int steps,
    int renewal,
    double reach,
    double reheating) {

  /** Below this part of a typical gap, a multiplier as large as the costs would not fit. */
  private static final double LEAST = 5e-5;

  /** Returns the unit in which a temperature is {@link SoftPair#TEMPERATURE}. */
  static int unitAt(double temperature) {
    return (int) Math.max(1, Math.min(Multipliers.FINEST_UNIT, SoftPair.TEMPERATURE / temperature));
  }

  int firstUnit(Problem problem) {
    return Math.min(lastUnit(problem), unitAt(first * problem.typicalGap()));
  }

  int lastUnit(Problem problem) {
    return unitAt(Math.max(coldest, LEAST * problem.typicalGap()));
  }

  int nextUnit(Problem problem, int unit) {
    return (int) Math.min(lastUnit(problem), Math.ceil(unit / factor));
  }

  int coolUnit(Problem problem) {
    return Math.min(lastUnit(problem), unitAt(cool * problem.typicalGap()));
  }

  /** Returns the unit at which a new branch starts, or a bound that has stalled starts again. */
  int reheatedUnit(Problem problem, int unit, double gap) {
    return Math.min(unit, Math.max(firstUnit(problem), unitAt(reheating * gap)));
  }
}
