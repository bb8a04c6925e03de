package dev.tierstar.tools.puzzle;

import dev.tierstar.engine.space.SpaceProvider;
import dev.tierstar.engine.space.StateSpace;
import dev.tierstar.model.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A sliding-tile puzzle under the Manhattan distance. The goal has tile n in cell n, counted row by
 * row, with 0 for the blank. A move's number is the tile that slides.
 *
 * <p>A state is a board of four rows by four, of which the 8-puzzle uses a corner. Each place has
 * four bits: the row and the column where its tile belongs.
 */
public final class Puzzle implements StateSpace.Reversible {
  private static final String NAME = "puzzle ";

  private static final long GOAL = 0xFEDC_BA98_7654_3210L;

  // The lowest bit of each place, and of each row and column.
  private static final long PLACES = 0x1111_1111_1111_1111L;
  private static final long COORDINATES = 0x5555_5555_5555_5555L;

  private final int side;
  private final long start;

  /** By place: those next to it. */
  private final int[][] neighbours = new int[16][0];

  private Puzzle(int[] tiles) {
    this.side = tiles.length == 9 ? 3 : 4;
    long board = GOAL;
    for (int cell = 0; cell < tiles.length; cell++) {
      int place = place(cell);
      board += (long) (place(tiles[cell]) - place) << (4 * place);
      neighbours[place] =
          IntStream.range(0, tiles.length)
              .map(this::place)
              .filter(other -> distance(place, other) == 1)
              .toArray();
    }
    this.start = board;
  }

  /**
   * Reads the tiles, row by row. Throws {@link InputException} unless they are a puzzle that can be
   * solved.
   */
  public static Puzzle parse(String text) {
    List<String> words =
        Pattern.compile("[\\h\\v,]+").splitAsStream(text).filter(word -> !word.isEmpty()).toList();
    if (words.size() != 9 && words.size() != 16) {
      throw new InputException(
          "a puzzle is 9 or 16 numbers, row by row with 0 for the blank, and this has "
              + words.size());
    }
    int[] tiles = new int[words.size()];
    BitSet seen = new BitSet();
    for (int cell = 0; cell < tiles.length; cell++) {
      String word = words.get(cell);
      if (!word.matches("\\d{1,2}") || Integer.parseInt(word) >= tiles.length) {
        throw new InputException(
            "'"
                + word
                + "' is not a tile; they are from 0 to "
                + (tiles.length - 1)
                + ", with 0 for the blank");
      }
      tiles[cell] = Integer.parseInt(word);
      if (seen.get(tiles[cell])) {
        throw new InputException("tile " + tiles[cell] + " is given twice");
      }
      seen.set(tiles[cell]);
    }
    Puzzle puzzle = new Puzzle(tiles);
    // A move swaps two cells and takes the blank one step, so it changes both parities.
    if (inversions(tiles) % 2 != distance(blank(puzzle.start), 0) % 2) {
      throw new InputException(
          "this puzzle cannot be solved: no moves put its tiles in the order 0, 1, 2 and so on, with the blank first");
    }
    return puzzle;
  }

  @Override
  public long[] start() {
    return new long[] {start};
  }

  @Override
  public void successors(long[] state, Moves moves) {
    long tiles = state[0];
    int blank = blank(tiles);
    for (int place : neighbours[blank]) {
      long home = at(tiles, place);
      state[0] = tiles - (home << (4 * place)) + (home << (4 * blank));
      moves.add(cell((int) home), state, 1);
    }
  }

  /**
   * Two coordinates are as far apart as the thresholds 1, 2 and 3 that only one of them reaches.
   */
  @Override
  public long heuristic(long[] state) {
    long tiles = state[0];
    return differences(tiles | (tiles >>> 1), GOAL | (GOAL >>> 1))
        + differences(tiles >>> 1, GOAL >>> 1)
        + differences(tiles & (tiles >>> 1), GOAL & (GOAL >>> 1))
        - distance(blank(tiles), 0);
  }

  @Override
  public boolean isGoal(long[] state) {
    return state[0] == GOAL;
  }

  /** The same tile slides back. */
  @Override
  public int undo(long[] state, int move) {
    return move;
  }

  @Override
  public String name() {
    return NAME + print(start());
  }

  @Override
  public String print(long[] state) {
    return IntStream.range(0, side * side)
        .mapToObj(cell -> Integer.toString(cell(at(state[0], place(cell)))))
        .collect(Collectors.joining(" "));
  }

  private int place(int cell) {
    return cell / side * 4 + cell % side;
  }

  private int cell(int place) {
    return (place >> 2) * side + (place & 3);
  }

  private static int at(long tiles, int place) {
    return (int) (tiles >>> (4 * place)) & 15;
  }

  private static int distance(int place, int other) {
    return Math.abs((place >> 2) - (other >> 2)) + Math.abs((place & 3) - (other & 3));
  }

  private static long differences(long bits, long others) {
    return Long.bitCount((bits ^ others) & COORDINATES);
  }

  /** Returns the place whose four bits are all zero. */
  private static int blank(long tiles) {
    long any = tiles | (tiles >>> 2);
    return Long.numberOfTrailingZeros(~(any | (any >>> 1)) & PLACES) >> 2;
  }

  private static long inversions(int[] tiles) {
    return IntStream.range(0, tiles.length)
        .mapToLong(cell -> Arrays.stream(tiles, 0, cell).filter(tile -> tile > tiles[cell]).count())
        .sum();
  }

  /** Makes a puzzle again from its name. */
  public static final class Provider implements SpaceProvider {
    @Override
    public Optional<StateSpace> named(String name) {
      return name.matches(NAME + "\\d+( \\d+){8,15}")
          ? Optional.of(parse(name.substring(NAME.length())))
          : Optional.empty();
    }
  }
}
