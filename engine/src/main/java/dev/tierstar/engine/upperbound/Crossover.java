package dev.tierstar.engine.upperbound;

import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Joins two alignments: between each two states that they share, it takes the cheaper one's
 * columns.
 */
final class Crossover {
  private Crossover() {}

  static Profile of(Problem problem, Profile first, Profile second) {
    long[] firstCosts = Pricing.runningCosts(problem, first);
    long[] secondCosts = Pricing.runningCosts(problem, second);
    int[] firstPoint = new int[problem.size()];
    int[] secondPoint = new int[problem.size()];
    List<Profile> joined = new ArrayList<>();
    // How many more residues the first has taken, and the columns of each at the last shared state.
    int lead = 0;
    for (int i = 0, j = 0, fromI = 0, fromJ = 0; i < first.columns() || j < second.columns(); ) {
      if (lead <= 0) {
        lead += first.residuesIn(i);
        first.visit(i++, firstPoint, (sequence, position) -> {});
      } else {
        lead -= second.residuesIn(j);
        second.visit(j++, secondPoint, (sequence, position) -> {});
      }
      if (lead == 0
          && Arrays.equals(firstPoint, secondPoint)
          && (i == first.columns() || first.column(i - 1).equals(second.column(j - 1)))) {
        joined.add(
            firstCosts[i] - firstCosts[fromI] <= secondCosts[j] - secondCosts[fromJ]
                ? first.slice(fromI, i)
                : second.slice(fromJ, j));
        fromI = i;
        fromJ = j;
      }
    }
    return Profile.concat(joined);
  }
}
