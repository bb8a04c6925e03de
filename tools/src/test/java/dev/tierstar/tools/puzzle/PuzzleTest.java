package dev.tierstar.tools.puzzle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.space.Solver;
import dev.tierstar.model.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PuzzleTest {
  /**
   * The plain twin: every 8-puzzle's distance from the goal, by breadth-first search on lists of
   * tiles.
   */
  private static final Map<List<Integer>, Integer> DISTANCES = new HashMap<>();

  @BeforeAll
  static void searchFromTheGoal() {
    Deque<List<Integer>> queue = new ArrayDeque<>(List.of(IntStream.range(0, 9).boxed().toList()));
    DISTANCES.put(queue.element(), 0);
    while (!queue.isEmpty()) {
      List<Integer> tiles = queue.remove();
      for (int tile = 1; tile < 9; tile++) {
        slide(tiles, tile)
            .filter(next -> DISTANCES.putIfAbsent(next, DISTANCES.get(tiles) + 1) == null)
            .ifPresent(queue::add);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(value = Algorithm.class, mode = EnumSource.Mode.EXCLUDE, names = "SWEEP")
  void anyOrderOfTilesIsSolvedInTheFewestMovesOrRefused(Algorithm algorithm) {
    Random random = new Random(algorithm.name().hashCode());
    Solver solver = Solver.builder().algorithm(algorithm).threads(2).memory(256 << 20).build();
    for (int trial = 0; trial < 30; trial++) {
      List<Integer> tiles = new ArrayList<>(IntStream.range(0, 9).boxed().toList());
      Collections.shuffle(tiles, random);
      String text = tiles.stream().map(String::valueOf).collect(Collectors.joining(" "));
      if (!DISTANCES.containsKey(tiles)) {
        assertThatThrownBy(() -> Puzzle.parse(text)).hasMessageContaining("cannot be solved");
        continue;
      }
      List<Integer> moves = solver.solve(Puzzle.parse(text)).moves();
      assertThat(moves).hasSize(DISTANCES.get(tiles));
      for (int tile : moves) {
        tiles = slide(tiles, tile).orElseThrow();
      }
      assertThat(tiles).isSorted();
    }
  }

  @Test
  void itsHeuristicIsTheManhattanDistance() {
    Random random = new Random(4);
    List<Integer> tiles = IntStream.range(0, 16).boxed().toList();
    for (int step = 0; step < 3000; step++) {
      tiles = slide(tiles, 1 + random.nextInt(15)).orElse(tiles);
      Puzzle puzzle = Puzzle.parse(tiles.toString().replaceAll("[]\\[]", ""));
      List<Integer> board = tiles;
      assertThat(puzzle.heuristic(puzzle.start()))
          .isEqualTo(IntStream.range(1, 16).map(tile -> steps(tile, board.indexOf(tile), 4)).sum());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|this has 0",
        "1 2 3 0|this has 4",
        "1 2 3 4 5 6 7 8 9|'9' is not a tile",
        "1 2 3 4 5 6 7 8 x|'x' is not a tile",
        "1 2 3 4 5 6 7 -8 0|'-8' is not a tile",
        "1 2 3 4 5 6 7 7 0|tile 7 is given twice",
        "0 2 1 3 4 5 6 7 8 9 10 11 12 13 14 15|cannot be solved"
      })
  void whatIsNoPuzzleIsRefused(String text, String cause) {
    assertThatThrownBy(() -> Puzzle.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private static Optional<List<Integer>> slide(List<Integer> tiles, int tile) {
    List<Integer> next = new ArrayList<>(tiles);
    Collections.swap(next, tiles.indexOf(0), tiles.indexOf(tile));
    return Optional.of(next)
        .filter(
            unused ->
                steps(tiles.indexOf(0), tiles.indexOf(tile), (int) Math.sqrt(tiles.size())) == 1);
  }

  private static int steps(int cell, int other, int side) {
    return Math.abs(cell / side - other / side) + Math.abs(cell % side - other % side);
  }
}
