package dev.tierstar.heuristics.triple;

import dev.tierstar.model.lattice.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs a task on every triple, in phases within which no two threads share a pair.
 *
 * <p>The sequences are put in groups, and a tile is the triples of three groups. Two groups and the
 * sum of all three's numbers give the third. So tiles of one sum, modulo the number of groups, have
 * no pair in common. A tile's pairs also stay in the cache while it runs.
 */
public final class Tiles {
  private static final int LARGEST_GROUP = 5;
  private static final int FEWEST_GROUPS = 5;

  /** Work on the triple of three sequences, in rising order. */
  public interface Task {
    void run(int first, int second, int third);
  }

  private final int sequences;
  private final int group;
  private final List<List<int[]>> phases = new ArrayList<>();

  public Tiles(int sequences) {
    this.sequences = sequences;
    this.group = Math.max(1, Math.min(LARGEST_GROUP, sequences / FEWEST_GROUPS));
    int groups = (sequences + group - 1) / group;
    for (int sum = 0; sum < groups; sum++) {
      List<int[]> tiles = new ArrayList<>();
      for (int low = 0; low < groups; low++) {
        for (int middle = low; middle < groups; middle++) {
          int high = Math.floorMod(sum - low - middle, groups);
          if (high >= middle) {
            // The larger tiles go first.
            tiles.add(
                low < middle && middle < high ? 0 : tiles.size(), new int[] {low, middle, high});
          }
        }
      }
      phases.add(tiles);
    }
  }

  /** Each call of {@code tasks} gives the task for one tile. */
  public void forEach(Workers workers, Supplier<Task> tasks) {
    for (List<int[]> tiles : phases) {
      workers.poll();
      workers.forEach(tiles.size(), tile -> run(tiles.get(tile), tasks.get()));
    }
  }

  private void run(int[] tile, Task task) {
    for (int third = tile[2] * group; third < Math.min(sequences, (tile[2] + 1) * group); third++) {
      for (int second = tile[1] * group;
          second < Math.min(third, (tile[1] + 1) * group);
          second++) {
        for (int first = tile[0] * group;
            first < Math.min(second, (tile[0] + 1) * group);
            first++) {
          task.run(first, second, third);
        }
      }
    }
  }
}
