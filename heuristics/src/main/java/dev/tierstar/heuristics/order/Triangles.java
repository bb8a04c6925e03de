package dev.tierstar.heuristics.order;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The pairs that a bound solves, and the triangles that they form. Both are numbered by their last
 * sequence first, which is part of the store format. Immutable.
 */
final class Triangles {
  // A triangle's sides, as its inequalities name them.
  static final int P = 0;
  static final int Q = 1;
  static final int R = 2;
  static final int SIDES = 3;

  /** The triangles of three groups of so many sequences have few enough pairs for a cache. */
  private static final int GROUP = 5;

  private static final int FEWEST_GROUPS = 5;

  final Links links;

  // By pair: its two sequences.
  final int[] firsts;
  final int[] seconds;

  /** By sequence: the number of its first pair with an earlier one. */
  private final int[] starts;

  /** By triangle and side: the pair. */
  private final int[] sides;

  /** By pair: its places among the sides. */
  private final int[][] places;

  /** Tiles of triangles. No two tiles of a phase have a pair in common. */
  private final List<List<int[]>> phases;

  Triangles(Links links) {
    this.links = links;
    this.firsts = new int[Math.toIntExact(links.count())];
    this.seconds = new int[firsts.length];
    this.starts = new int[links.sequences()];
    IntArrayList found = new IntArrayList();
    for (int third = 0, pair = 0; third < starts.length; third++) {
      starts[third] = pair;
      for (int second : Arrays.copyOf(links.of(third), links.rank(third, third))) {
        firsts[pair] = second;
        seconds[pair++] = third;
        for (int first : links.between(second, third)) {
          if (first < second) {
            found.add(pair(first, second), pair(second, third), pair(first, third));
          }
        }
      }
    }
    this.sides = found.toArray();
    this.places = placesOf(sides, firsts.length);
    this.phases = phases();
  }

  int pairs() {
    return firsts.length;
  }

  int count() {
    return sides.length / SIDES;
  }

  /** Returns the number of a linked pair, whose first sequence is the earlier. */
  int pair(int first, int second) {
    return starts[second] + links.rank(second, first);
  }

  /** Returns what each pair pays. Where some are left out, nothing is dealt among them. */
  List<EventCosts> costsIn(Problem problem) {
    return links.areAll()
        ? EventCosts.of(problem, 1)
        : IntStream.range(0, pairs())
            .mapToObj(pair -> EventCosts.plain(problem, firsts[pair], seconds[pair]))
            .toList();
  }

  int side(int triangle, int side) {
    return sides[SIDES * triangle + side];
  }

  /** Returns a triangle's sequences, in their order. */
  int[] corners(int triangle) {
    return new int[] {
      firsts[side(triangle, P)], firsts[side(triangle, Q)], seconds[side(triangle, Q)]
    };
  }

  /** Returns, for each triangle that has a pair, its number times three plus that side. */
  int[] placesOf(int pair) {
    return places[pair];
  }

  /** Returns how many sequences a side of a triangle shares a triangle with, on average. */
  int crowd(int triangle) {
    int thirds =
        places[side(triangle, P)].length
            + places[side(triangle, Q)].length
            + places[side(triangle, R)].length;
    return 2 + thirds / SIDES;
  }

  /** Gives each triangle to a task. Those that run at once have no pair in common. */
  void forEach(Workers workers, Supplier<IntConsumer> tasks) {
    for (List<int[]> tiles : phases) {
      workers.poll();
      workers.forEach(
          tiles.size(),
          tile -> {
            IntConsumer task = tasks.get();
            for (int triangle : tiles.get(tile)) {
              task.accept(triangle);
            }
          });
    }
  }

  /** Returns, by value, the places at which an array has it. */
  private static int[][] placesOf(int[] values, int limit) {
    int[] counts = new int[limit];
    for (int value : values) {
      counts[value]++;
    }
    int[][] places = new int[limit][];
    Arrays.setAll(places, value -> new int[counts[value]]);
    for (int at = values.length - 1; at >= 0; at--) {
      places[values[at]][--counts[values[at]]] = at;
    }
    return places;
  }

  /**
   * A tile has the triangles of three groups of sequences, and a phase the tiles whose groups have
   * one sum, modulo their number. Two of a tile's groups then fix its third.
   */
  private List<List<int[]>> phases() {
    int groups = Math.max(FEWEST_GROUPS, (int) Math.cbrt(6.0 * count()) / GROUP);
    int[] tileOf = new int[count()];
    for (int triangle = 0; triangle < tileOf.length; triangle++) {
      int[] corners = corners(triangle);
      Arrays.setAll(corners, i -> corners[i] * groups / starts.length);
      int phase = (corners[0] + corners[1] + corners[2]) % groups;
      tileOf[triangle] = (phase * groups + corners[0]) * groups + corners[1];
    }
    int[][] tiles = placesOf(tileOf, groups * groups * groups);
    return IntStream.range(0, groups)
        .mapToObj(
            phase ->
                Arrays.stream(tiles, phase * groups * groups, (phase + 1) * groups * groups)
                    .filter(tile -> tile.length > 0)
                    .sorted(Comparator.comparingInt(tile -> -tile.length))
                    .toList())
        .toList();
  }
}
