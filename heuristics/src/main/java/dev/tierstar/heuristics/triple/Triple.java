package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.pair.EventCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Three sequences in rising order, whose positions are x, y and z, and bits 1, 2 and 4 of a move.
 */
public record Triple(int x, int y, int z) {
  public static final int ALL = 7;
  public static final int FACES = 3;

  /** For faces xy, xz and yz: the axes of their first and second sequences. */
  private static final int[] FIRST_AXIS = {0, 0, 1};

  private static final int[] SECOND_AXIS = {1, 2, 2};

  public static int firstAxis(int face) {
    return FIRST_AXIS[face];
  }

  public static int secondAxis(int face) {
    return SECOND_AXIS[face];
  }

  /** Returns the part of a triple's move that falls on one face. */
  public static int faceMove(int move, int face) {
    return face == 0 ? move & 3 : face == 1 ? (move & 1) | (move >> 1 & 2) : move >> 1;
  }

  /**
   * Chooses triples so that no pair is in more than {@code copies} of them, and few are in fewer.
   * With two copies less than there are sequences, that is every triple.
   */
  public static List<Triple> cover(int sequences, int copies) {
    List<Triple> candidates = new ArrayList<>();
    for (int z = 2; z < sequences; z++) {
      for (int y = 1; y < z; y++) {
        for (int x = 0; x < y; x++) {
          candidates.add(new Triple(x, y, z));
        }
      }
    }
    if (copies >= sequences - 2) {
      return candidates;
    }
    // Triples whose members add up to one residue share no pair, and cover nearly all of them.
    candidates.removeIf(triple -> (triple.x + triple.y + triple.z) % sequences >= copies);
    return candidates;
  }

  public int[] sequences() {
    return new int[] {x, y, z};
  }

  /** Returns a face's number among all pairs. */
  public int pair(int face) {
    return EventCosts.index(face == 2 ? y : x, face == 0 ? y : z);
  }

  /** Returns a path's moves in these three sequences, less the columns in which none advances. */
  public byte[] project(long[] path) {
    byte[] moves = new byte[path.length];
    int[] sequences = sequences();
    int length = 0;
    for (long move : path) {
      moves[length] = (byte) Bound.project(move, sequences);
      length += moves[length] == 0 ? 0 : 1;
    }
    return Arrays.copyOf(moves, length);
  }
}
