package dev.tierstar.engine.probe;

import dev.tierstar.engine.sweep.PathProfile;
import dev.tierstar.model.lattice.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Sweeps under limits that are too low to reach the goal, and what they say of the one that would.
 *
 * <p>A sweep's size follows a power of the room that its limit leaves above the best alignment's f,
 * summed over the layers. The last pilots give the power and the factor.
 */
public final class PilotSweeps {
  /** The power is fitted to the largest pilot and one that is at least this much smaller. */
  private static final double BASELINE = 5;

  private static final int BISECTIONS = 20;

  /**
   * A sweep, measured or projected.
   *
   * @param work in rough nanoseconds of one core
   * @param storeBytes the most that its store holds at once, in all tiers
   */
  public record Size(long limit, double work, double states, double seconds, double storeBytes) {
    Size times(double factor, long otherLimit) {
      return new Size(
          otherLimit, factor * work, factor * states, factor * seconds, factor * storeBytes);
    }
  }

  private final Problem problem;
  private final List<Size> pilots = new ArrayList<>();

  PilotSweeps(Problem problem) {
    this.problem = problem;
  }

  /** Takes a pilot, whose limit is above those before. */
  void add(Size pilot) {
    pilots.add(pilot);
  }

  Optional<Size> largest() {
    return pilots.isEmpty() ? Optional.empty() : Optional.of(pilots.get(pilots.size() - 1));
  }

  /** Projects the sweep under a limit. There must have been a pilot. */
  Size project(PathProfile profile, long limit) {
    Size last = largest().orElseThrow();
    double power =
        pilots.stream()
            .filter(pilot -> BASELINE * pilot.work <= last.work)
            .reduce((earlier, later) -> later)
            .map(smaller -> fit(profile, smaller, last))
            .orElse(problem.size() - 1.0);
    return last.times(growth(profile, last.limit, limit, power), limit);
  }

  private double fit(PathProfile profile, Size smaller, Size larger) {
    double low = 0;
    double high = problem.size() + 1.0;
    for (int i = 0; i < BISECTIONS; i++) {
      double power = (low + high) / 2;
      if (growth(profile, smaller.limit, larger.limit, power) < larger.work / smaller.work) {
        low = power;
      } else {
        high = power;
      }
    }
    return high;
  }

  /**
   * Even with no room, a layer has the states that tie with the best; a gap's cost stands for
   * those.
   */
  private double growth(PathProfile profile, long from, long to, double power) {
    long ties = 1L + problem.typicalGap();
    return profile.room(to + ties, power) / profile.room(from + ties, power);
  }
}
