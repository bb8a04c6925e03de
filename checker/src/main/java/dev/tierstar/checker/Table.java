package dev.tierstar.checker;

import static dev.tierstar.checker.Line.NONE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongFunction;

/**
 * The least cost of finishing a term from each cell (x, y, z) by each move, without that move's
 * openings. Bits 2, 1 and 0 of a move advance x, y and z. A pair has only y and z.
 *
 * <p>It is filled by A* from the goal backwards: a move is left out if a lower bound on coming to
 * it takes it above a limit. So every path within the limit is kept.
 */
abstract class Table {
  /** Says whether a walk takes a move from the cell in hand. Move 0 stands for coming to it. */
  interface Guard {
    /** Takes the least costs of coming here and paying the move's openings, and of a whole path. */
    boolean takes(int[] cell, int move, long reach, long through);
  }

  /** No path costs as much. */
  static final long UNLIMITED = NONE / 4;

  private static final long PLANE = Problem.LONGEST + 3;

  final List<Integer> term;
  final int moves;
  final int[] from = new int[3];
  final int[] to = new int[3];
  final Map<Long, Line> rest = new HashMap<>();
  long limit;

  /** The least cost of a path, or one above the limit if that is less. */
  long optimum;

  // Of the cell in hand, by move: its cost, and the bound on coming here and paying its openings.
  final long[] step = new long[8];
  final long[] coming = new long[8];
  final long[] openings = new long[8];

  final LongFunction<Line> allowed;
  private int before;

  Table(Claim claim, List<Integer> term) {
    this.term = term;
    this.moves = 1 << term.size();
    for (int i = 0; i < term.size(); i++) {
      from[3 - term.size() + i] = claim.from()[term.get(i)];
      to[3 - term.size() + i] = claim.to()[term.get(i)];
      before = 2 * before + claim.before()[term.get(i)];
    }
    this.allowed = claim.moves(term);
  }

  /** Takes a cell in hand, unless no path can pass it. */
  abstract boolean load(int x, int y, int z);

  /** Gives {@link #openings} what a move from the cell in hand pays after each other move. */
  abstract void findOpenings(int move);

  /** Gives, by move, a cost that finishing from a cell is not below. Any thread may call. */
  abstract void lookUp(int x, int y, int z, long[] byMove);

  static long key(int x, int y) {
    return x * PLANE + y;
  }

  static Line line(Map<Long, Line> lines, long key) {
    return lines.getOrDefault(key, Line.EMPTY);
  }

  final void fill(long most) {
    limit = most;
    // The cost of finishing, by the move that led to a cell: in the line in hand, and in others.
    Line after = Line.of(from[2], to[2] + 2, moves, NONE);
    Map<Long, Line> afters = new HashMap<>();
    Line byMove = Line.of(from[2], to[2] + 2, moves, NONE);
    for (TreeSet<Long> due = new TreeSet<>(List.of(key(to[0], to[1]))); !due.isEmpty(); ) {
      long key = due.pollLast();
      Line[] next = {
        after, line(afters, key + 1), line(afters, key + PLANE), line(afters, key + PLANE + 1)
      };
      afters.remove(moves == 4 ? key + 1 : key + PLANE + 1);
      int[] live = fill((int) (key / PLANE), (int) (key % PLANE), next, byMove);
      if (live[0] < live[1]) {
        afters.put(key, after.copy(live[0], live[1]));
        rest.put(key, byMove.copy(live[0], live[1]));
        long x = key / PLANE > from[0] ? PLANE : 0;
        long y = key % PLANE > from[1] ? 1 : 0;
        due.addAll(List.of(key - x, key - y, key - x - y));
        due.remove(key);
      }
    }
    optimum = Math.min(limit + 1, line(afters, key(from[0], from[1])).get(from[2], before));
  }

  /** Fills one line, and returns the range of its cells that have kept a move. */
  private int[] fill(int x, int y, Line[] next, Line byMove) {
    boolean hasGoal = x == to[0] && y == to[1];
    int low = to[2] + 1;
    int high = hasGoal ? low : 0;
    for (int i = 1; i < 4; i++) {
      low = next[i].to() == 0 ? low : Math.min(low, next[i].from());
      high = Math.max(high, next[i].to());
    }
    Line open = allowed.apply(key(x, y));
    long[] least = new long[moves];
    long[] costs = new long[moves];
    int[] live = {high, 0};
    next[0].set(high, 1, NONE);
    for (int z = high - 1; z >= Math.max(from[2], Math.min(low, live[0]) - 1); z--) {
      boolean passes = open.allows(z, 0) && load(x, y, z);
      Arrays.fill(least, passes && hasGoal && z == to[2] ? 0 : NONE);
      long set = passes ? open.get(z, 0) : 0;
      for (int move = 1; move < moves; move++) {
        long cost = step[move] + next[move >> 1].get(z + (move & 1), move);
        costs[move] = (set >> move & 1) == 1 && cost + coming[move] <= limit ? cost : NONE;
        if (costs[move] < NONE) {
          findOpenings(move);
          for (int led = 0; led < moves; led++) {
            least[led] = Math.min(least[led], cost + openings[led]);
          }
        }
      }
      costs[0] = least[0] < NONE ? step[0] + least[0] : NONE;
      System.arraycopy(costs, 0, byMove.values(), (z - from[2]) * moves, moves);
      System.arraycopy(least, 0, next[0].values(), (z - from[2]) * moves, moves);

      live[0] = least[0] < NONE ? z : live[0];
      live[1] = least[0] < NONE ? Math.max(live[1], z + 1) : live[1];
    }
    return live;
  }

  /** Follows the paths within a cost as far as a guard lets them, and returns their moves. */
  final Map<Long, Line> walk(long most, Guard guard) {
    Map<Long, Line> taken = new HashMap<>();
    // The least cost of coming to a cell, by the move that leads to it.
    TreeMap<Long, Line> arrivals = new TreeMap<>();
    arrive(arrivals, key(from[0], from[1]), from[2], before, 0);
    for (; !arrivals.isEmpty(); arrivals.pollFirstEntry()) {
      long key = arrivals.firstKey();
      Line here = line(arrivals, key);
      Line byMove = line(rest, key);
      Line sets = Line.of(here.from(), here.to(), 1, 0);
      int[] cell = {(int) (key / PLANE), (int) (key % PLANE), 0};
      for (int z = here.from(); z < here.to(); z++) {
        cell[2] = z;
        for (int move = 0; move < moves && (move == 0 || sets.allows(z, 0)); move++) {
          long reach = NONE;
          if (move > 0) {
            findOpenings(move);
          }
          for (int led = 0; led < moves; led++) {
            reach = Math.min(reach, here.get(z, led) + (move == 0 ? 0 : openings[led]));
          }
          long through = reach + byMove.get(z, move);
          boolean fits = move == 0 ? reach < NONE && load(cell[0], cell[1], z) : through <= most;
          if (fits && guard.takes(cell, move, reach, through)) {
            sets.add(z, 0, 1 << move);
            if (move > 0) {
              arrive(
                  arrivals,
                  key + key(move / 4, move / 2 % 2),
                  z + move % 2,
                  move,
                  reach + step[move]);
            }
          }
        }
      }
      taken.put(key, sets.trimmed());
    }
    return taken;
  }

  private void arrive(Map<Long, Line> arrivals, long key, int z, int move, long cost) {
    Line cells = line(rest, key);
    arrivals
        .computeIfAbsent(key, unused -> Line.of(cells.from(), cells.to(), moves, NONE))
        .set(z, move, cost);
  }
}
