package dev.tierstar.heuristics.dense;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.MapTables;
import dev.tierstar.heuristics.fill.Kernel;
import dev.tierstar.heuristics.fill.ThreeWayFill;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class SuffixFillTest {
  private static final long PLENTY = 1L << 30;

  @Provide
  Arbitrary<Instance> threes() {
    return Arbitraries.oneOf(Instance.any(3, 3, 9), Instance.steep(3, 3, 9));
  }

  @Property(seed = "70", tries = 300)
  void theTableBoundsEveryStateOfAnOptimalPathFromBelowAndClosely(
      @ForAll("threes") Instance instance) {
    Problem problem = instance.problem();
    BruteForce plain = new BruteForce(instance);
    SuffixTable table = new SuffixTable(new MapTables(), PLENTY);

    assertThat(fill(problem, table, (int) plain.optimum(), ThreeWayFill.KERNELS.scalar()))
        .isEqualTo(plain.optimum());
    for (BruteForce.Column column : plain.optimalColumns()) {
      int[] point = BruteForce.after(column.point(), column.move());
      long rest = plain.rest(point, column.move());
      assertThat(table.select(point[0], point[1])).isTrue();
      assertThat((long) table.rest(point[2], (int) column.move()))
          .isBetween(rest - problem.largestOpening() / 4, rest);
    }
  }

  @Property(seed = "71", tries = 40)
  void vectorsAndPagesInTheStoreChangeNoCell(
      @ForAll long seed, @ForAll @IntRange(max = 300) int margin, @ForAll boolean affine) {
    Problem problem =
        Instance.family(seed, 3, 70, CostModel.preset(affine ? "protein" : "pastar")).problem();
    SuffixTable plain = new SuffixTable(new MapTables(), PLENTY);
    int limit =
        fill(problem, plain, SuffixFill.UNLIMITED, ThreeWayFill.KERNELS.scalar())
            + (margin > 200 ? 100_000 : margin);
    fill(problem, plain, limit, ThreeWayFill.KERNELS.scalar());
    MapTables store = new MapTables();
    SuffixTable fast = new SuffixTable(store, 0);
    fill(problem, fast, limit, ThreeWayFill.KERNELS.vector().orElseThrow());

    assertThat(Arrays.equals(cells(problem, fast), cells(problem, plain))).isTrue();
    assertThat(margin <= 200 || store.puts() > 0).isTrue();
    fast.release();
    assertThat(store.size()).isZero();
  }

  private static int fill(Problem problem, SuffixTable table, int limit, Kernel kernel) {
    return WholeFills.of(problem, table)
        .run(problem.largestOpening(), limit, SuffixFill.UNLIMITED, kernel);
  }

  private static int[] cells(Problem problem, SuffixTable table) {
    IntArrayList cells = new IntArrayList();
    for (int x = 0; x <= problem.length(0); x++) {
      table.passed(x);
      for (int y = 0; y <= problem.length(1); y++) {
        for (int state = table.select(x, y) ? 8 * problem.length(2) + 7 : -1; state >= 0; state--) {
          cells.add(table.rest(state / 8, Math.max(1, state % 8)));
        }
      }
    }
    return cells.toArray();
  }
}
