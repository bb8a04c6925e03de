package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.SoftPair.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.order.margin.ReducedCosts;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** The separation, which looks only at residues that stray, against a look at every inequality. */
class SeparationTest {

  /** Rises are a tenth apart in each of two pairs, so a smaller violation may be overlooked. */
  private static final int CLEAR = ONE * 2 / 5;

  @Property(seed = "108", tries = 200)
  @StatisticsReport(onFailureOnly = true)
  void everyResidueWithAClearViolationGetsAnInequality(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = Instance.family(seed, 3, 30, CostModel.preset("pastar"));
    Problem problem = instance.problem();
    Relaxation relaxation = OrderingBoundTest.KIND.start(problem);
    relaxation.bound(problem.flushLeft());
    Profile best = relaxation.improve().orElseThrow().alignment();
    int unit = AnnealingSchedule.unitAt(0.2 * random.nextDouble() * problem.typicalGap());
    SoftPair p = scanned(problem, 0, 1, best, unit);
    SoftPair q = scanned(problem, 1, 2, best, unit);
    SoftPair r = scanned(problem, 0, 2, best, unit);

    int[] records =
        new Separation(ONE / 10).renew(Inequalities.NONE, new Rises(p), new Rises(q), new Rises(r));

    Set<Integer> found = new HashSet<>();
    for (int at = 0; at < records.length; at += Inequalities.SIZE) {
      found.add(records[at + Inequalities.ROW]);
    }
    Set<Integer> violated = violatedRows(problem, p, q, r);
    assertThat(found).containsAll(violated);
    Statistics.collect(violated.isEmpty());
    Statistics.coverage(cases -> cases.check(false).percentage(share -> share > 20));
  }

  private static Set<Integer> violatedRows(Problem problem, SoftPair p, SoftPair q, SoftPair r) {
    Set<Integer> rows = new HashSet<>();
    for (int x = 1; x <= problem.length(0); x++) {
      for (int ofP = 1; ofP <= 2 * problem.length(1); ofP++) {
        for (int ofQ = 1; ofQ <= 2 * problem.length(2); ofQ++) {
          int both = p.atMost(x, ofP) + q.atMost(Inequalities.residue(ofP), ofQ);
          if (both - ONE - r.atMost(x, Inequalities.slotOfR(true, ofP, ofQ)) > CLEAR) {
            rows.add(Inequalities.row(x, true));
          }
          if (r.atMost(x, Inequalities.slotOfR(false, ofP, ofQ)) - both > CLEAR) {
            rows.add(Inequalities.row(x, false));
          }
        }
      }
    }
    return rows;
  }

  private static SoftPair scanned(Problem problem, int first, int second, Profile best, int unit) {
    EventCosts events = EventCosts.of(problem, 1).get(EventCosts.index(first, second));
    SlotCosts costs = new SlotCosts(events);
    costs.reset(events, unit);
    SoftPair pair =
        new SoftPair(
            costs,
            Band.whole(events.rows(), events.columns()),
            new ReducedCosts(events, best, 0, 0).firstSlots);
    new SoftScan().run(pair);
    return pair;
  }
}
