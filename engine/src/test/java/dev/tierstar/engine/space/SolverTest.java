package dev.tierstar.engine.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.SearchException;
import dev.tierstar.model.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SolverTest {
  @TempDir Path folder;

  /** The fewest steps from 1 to a number, where a step doubles or goes up or down by one. */
  record Doubling(long target) implements StateSpace {
    @Override
    public long[] start() {
      return new long[] {1};
    }

    @Override
    public void successors(long[] state, Moves moves) {
      long number = state[0];
      moves.add(0, new long[] {number + 1}, 1);
      moves.add(1, new long[] {Math.max(1, number - 1)}, 1);
      moves.add(2, new long[] {Math.min(2 * target, 2 * number)}, 1);
    }

    @Override
    public long heuristic(long[] state) {
      return Math.max(0, Long.numberOfLeadingZeros(state[0]) - Long.numberOfLeadingZeros(target));
    }

    @Override
    public boolean isGoal(long[] state) {
      return state[0] == target;
    }

    @Override
    public String name() {
      return "doubling to " + target;
    }
  }

  @Test
  void tutorial() {
    Solver solver =
        Solver.builder()
            .memory(512L << 20)
            .timeLimit(Duration.ofMinutes(10))
            .store(folder.resolve("run"))
            .build();

    Solution solution = solver.solve(new Doubling(1_000_000));

    assertThat(solution.outcome()).isEqualTo(Solution.Outcome.OPTIMAL);
    assertThat(solution.cost()).isEqualTo(24);
    assertThat(solution.states().get(24)).containsExactly(1_000_000);
    assertThat(solution.algorithm()).isEqualTo(Algorithm.PE2A);
  }

  /** The numbers from 0 to 9 in a row, with the goal last. Move 0 goes up, and move 1 down. */
  private static class Row implements StateSpace.Reversible {
    @Override
    public long[] start() {
      return new long[] {0};
    }

    @Override
    public void successors(long[] state, Moves moves) {
      if (state[0] < 9) {
        moves.add(0, new long[] {state[0] + 1}, cost(state[0]));
      }
      if (state[0] > 0) {
        moves.add(1, new long[] {state[0] - 1}, 1);
      }
    }

    /** Returns the cost of the step on from a place. */
    @SuppressWarnings("UnusedVariable")
    long cost(long from) {
      return 1;
    }

    @Override
    public long heuristic(long[] state) {
      return 0;
    }

    @Override
    public boolean isGoal(long[] state) {
      return state[0] == 9;
    }

    @Override
    public int undo(long[] state, int move) {
      return 1 - move;
    }

    @Override
    public String print(long[] state) {
      return "#" + state[0];
    }
  }

  private static final class Jumpy extends Row {
    @Override
    public long heuristic(long[] state) {
      return state[0] == 3 ? 6 : 0;
    }
  }

  private static class Ladder extends Row implements StateSpace.Layered {
    @Override
    public int layer(long[] state) {
      return (int) state[0];
    }

    @Override
    public int lastLayer() {
      return 9;
    }

    @Override
    public int longestMove() {
      return 1;
    }
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(
            Algorithm.PE2A,
            "move 0 from #4 costs -1",
            new Row() {
              @Override
              long cost(long from) {
                return from == 4 ? -1 : 1;
              }
            }),
        Arguments.of(
            Algorithm.ASTAR,
            "the cost of a move or a path must be",
            new Row() {
              @Override
              long cost(long from) {
                return 1L << 44;
              }
            }),
        Arguments.of(
            Algorithm.SPARSE, "inconsistent: it falls from 6 at #3 to 0 at #4", new Jumpy()),
        Arguments.of(
            Algorithm.FRONTIER, "inconsistent: it falls from 6 at #3 to 0 at #4", new Jumpy()),
        Arguments.of(
            Algorithm.PEA,
            "overestimates at #3",
            new Row() {
              @Override
              public long heuristic(long[] state) {
                return state[0] == 3 ? 7 : 0;
              }
            }),
        Arguments.of(
            Algorithm.FRONTIER,
            "move 0 does not undo move 0 from #0",
            new Row() {
              @Override
              public int undo(long[] state, int move) {
                return move;
              }
            }),
        Arguments.of(
            Algorithm.PASTAR,
            "a successor has 2 words",
            new Row() {
              @Override
              public void successors(long[] state, Moves moves) {
                moves.add(0, new long[2], 1);
              }
            }),
        Arguments.of(
            Algorithm.PE2A,
            "heuristic failed at #5: java.lang.ArithmeticException",
            new Row() {
              @Override
              public long heuristic(long[] state) {
                return Math.floorDiv(0, state[0] - 5);
              }
            }),
        Arguments.of(
            Algorithm.SWEEP,
            "from layer 2 to layer 0 at #2",
            new Ladder() {
              @Override
              public void successors(long[] state, Moves moves) {
                moves.add(0, new long[] {(state[0] + 1) % 3}, 1);
              }
            }));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultOfTheSpaceEndsTheSearchWithItsCause(
      Algorithm algorithm, String cause, StateSpace space) {
    assertThatThrownBy(() -> Solver.builder().algorithm(algorithm).build().solve(space))
        .isInstanceOf(SearchException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void anAlgorithmThatKeepsItsClosedListNeedsNoConsistency() {
    assertThat(Solver.builder().algorithm(Algorithm.ASTAR).build().solve(new Jumpy()).cost())
        .isEqualTo(9);
  }

  @Test
  void whatCannotWorkIsRefusedBeforeAStoreIsMade() {
    for (Algorithm algorithm : List.of(Algorithm.SWEEP, Algorithm.FRONTIER)) {
      Solver solver = Solver.builder().algorithm(algorithm).store(folder.resolve("run")).build();
      assertThatThrownBy(() -> solver.solve(new Doubling(9)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(algorithm + " needs a space that");
    }
    assertThatThrownBy(() -> Solver.builder().option("heuristic", "pairs"))
        .hasMessageContaining("for alignments only");
    assertThat(folder).isEmptyDirectory();
  }

  /** A square of so many points a side, whose heuristic is a share of the way that is left. */
  private record Square(long side, int tenths, Runnable expanding) implements StateSpace {
    @Override
    public long[] start() {
      return new long[] {0, 0};
    }

    @Override
    public void successors(long[] state, Moves moves) {
      expanding.run();
      moves.add(0, new long[] {Math.min(side, state[0] + 1), state[1]}, 1);
      moves.add(1, new long[] {state[0], Math.min(side, state[1] + 1)}, 1);
    }

    @Override
    public long heuristic(long[] state) {
      return (2 * side - state[0] - state[1]) * tenths / 10;
    }

    @Override
    public boolean isGoal(long[] state) {
      return state[0] == side && state[1] == side;
    }
  }

  @Test
  void aStoreIsResumedUnderABetterHeuristic() {
    Solver solver = Solver.builder().store(folder).build();
    Cancellation cancellation = new Cancellation();
    AtomicInteger expanded = new AtomicInteger();
    Runnable stopMidway =
        () -> {
          if (expanded.incrementAndGet() == 5000) {
            cancellation.cancel();
          }
        };

    Solution stopped = solver.solve(new Square(200, 3, stopMidway), cancellation);
    Solution resumed = solver.solve(new Square(200, 8, () -> {}));

    assertThat(stopped.outcome()).isEqualTo(Solution.Outcome.STOPPED);
    assertThat(resumed.cost()).isEqualTo(400);
    assertThat(resumed.states()).hasSize(401);
  }

  @Test
  void aStoreServesOnlyItsOwnSearch() {
    Solver solver = Solver.builder().algorithm(Algorithm.ASTAR).store(folder).build();
    long cost = solver.solve(new Doubling(100)).cost();

    assertThatThrownBy(() -> solver.solve(new Doubling(101)))
        .hasMessageContaining("another space or start, 'doubling to 100'");
    assertThatThrownBy(
            () ->
                Solver.builder()
                    .algorithm(Algorithm.PEA)
                    .store(folder)
                    .build()
                    .solve(new Doubling(100)))
        .hasMessageContaining("another algorithm");
    assertThatThrownBy(() -> Aligner.builder().store(folder).build().resume())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no alignment");
    Solution again = Solver.builder().store(folder).build().solve(new Doubling(100));
    assertThat(again.cost()).isEqualTo(cost);
    assertThat(again.algorithm()).isEqualTo(Algorithm.ASTAR);
  }

  @Test
  void aTimeLimitLeavesABoundAndAnUpperBoundThatIsTooLowAWarning() {
    List<String> heard = new ArrayList<>();
    Solver.Builder builder = Solver.builder().option("upper-bound", "5").warnings(heard::add);

    assertThat(builder.build().solve(new Row()).cost()).isEqualTo(9);
    assertThat(heard).singleElement().asString().startsWith("no path costs 5 or less");
    Solution stopped = Solver.builder().timeLimit(Duration.ZERO).build().solve(new Doubling(1000));
    assertThat(stopped.outcome()).isEqualTo(Solution.Outcome.STOPPED);
    assertThat(stopped.lowerBound()).isEqualTo(9);
    assertThat(stopped.states()).isEmpty();
  }
}
