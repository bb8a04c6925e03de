package dev.tierstar.tools.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.space.Solution;
import dev.tierstar.engine.space.Solver;
import dev.tierstar.engine.space.StateSpace;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredSpaceTest {
  @TempDir Path store;

  /**
   * A walk to the far corner of a grid, which no provider knows. It stops its search after a while.
   */
  private static class Grid implements StateSpace.Reversible {
    static final int SIDE = 200;

    final Cancellation cancellation = new Cancellation();
    private final AtomicInteger left;

    Grid(int expansions) {
      this.left = new AtomicInteger(expansions);
    }

    @Override
    public long[] start() {
      return new long[] {0, 0};
    }

    @Override
    public void successors(long[] state, Moves moves) {
      if (left.decrementAndGet() == 0) {
        cancellation.cancel();
      }
      for (int move = 0; move < (this instanceof Layered ? 2 : 4); move++) {
        long[] next = state.clone();
        next[move % 2] += move < 2 ? 1 : -1;
        if (next[move % 2] >= 0 && next[move % 2] <= SIDE) {
          moves.add(move, next, 1);
        }
      }
    }

    @Override
    public long heuristic(long[] state) {
      return 0;
    }

    @Override
    public boolean isGoal(long[] state) {
      return state[0] + state[1] == 2 * SIDE;
    }

    @Override
    public int undo(long[] state, int move) {
      return move ^ 2;
    }
  }

  private static final class OneWayGrid extends Grid implements StateSpace.Layered {
    OneWayGrid(int expansions) {
      super(expansions);
    }

    @Override
    public int layer(long[] state) {
      return (int) (state[0] + state[1]);
    }

    @Override
    public int lastLayer() {
      return 2 * SIDE;
    }

    @Override
    public int longestMove() {
      return 1;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SWEEP,true",
    "PE2A,true",
    "PASTAR,true",
    "PE2A,false",
    "ASTAR,false",
    "FRONTIER,false"
  })
  void everyViewReadsAStoppedSearchAndShowsStatesInHex(Algorithm algorithm, boolean layered)
      throws IOException {
    Grid grid = layered ? new OneWayGrid(3000) : new Grid(3000);
    Solution stopped =
        Solver.builder()
            .algorithm(algorithm)
            .option("upper-bound", "none")
            .store(store)
            .build()
            .solve(grid, grid.cancellation);

    try (StoredRun run = StoredRun.of(store)) {
      OpenStates open = new OpenStates(run, OpenStates.Filter.ANY);
      for (StoreView view :
          List.of(
              new Summary(run),
              run.bound(10),
              new HistoryView(run),
              new RegionListing(run, RegionListing.Order.F, null),
              open.overview(3),
              new ReportPage(run, 1, 2))) {
        assertThat(run.captioned(view).render(false) + run.captioned(view).render(true))
            .contains("stopped")
            .doesNotContain("NaN", Long.toString(Long.MAX_VALUE));
      }
      assertThat(new Summary(run).json().get("lowerBound").getAsLong())
          .isEqualTo(stopped.lowerBound());
      StringWriter all = new StringWriter();
      open.export(all);
      List<String[]> rows =
          all.toString().lines().skip(1).map(line -> line.split("\t", -1)).toList();
      assertThat(rows)
          .isNotEmpty()
          .allSatisfy(row -> assertThat(row[2]).matches("[0-9a-f]{16} [0-9a-f]{16}"));
      assertThat(rows.stream().map(row -> row[2])).doesNotHaveDuplicates();
      if (algorithm == Algorithm.FRONTIER) {
        assertThatThrownBy(() -> open.wayTo("best")).hasMessageContaining("deleted the way back");
      } else {
        JsonObject way = open.wayTo(rows.get(0)[2]).json();
        assertThat(way.getAsJsonArray("path")).hasSize(way.get("g").getAsInt() + 1);
      }
    }
    assertThat(Verification.of(store).faults()).isEmpty();
  }

  @Test
  void aFinishedSearchShowsItsCost() {
    Solver.builder().store(store).build().solve(new Grid(0));

    try (StoredRun run = StoredRun.of(store)) {
      assertThat(new Summary(run).text())
          .containsPattern("cost +400")
          .contains("finished", "proved optimal");
      assertThat(new ReportPage(run, 1, 2).text()).contains("no path is below");
    }
  }
}
