package dev.tierstar.heuristics.dual;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Workers;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Moves cost between triples until they agree: Lagrangian dual decomposition, by subgradient steps
 * on the triples' cores.
 */
final class Sharing {
  private static final int STEPS = 20;
  private static final double SHRINK = 0.6;

  private final Cover cover;
  private final List<Shares> shares = new ArrayList<>();

  /**
   * The part of Polyak's step to take. His aims at the upper bound, which the dual falls short of.
   */
  private double stepFactor = 0.25;

  Sharing(Cover cover, List<EventCosts> costs) {
    this.cover = cover;
    for (int pair = 0; pair < costs.size(); pair++) {
      shares.add(new Shares(costs.get(pair), cover.triplesOf(pair)));
    }
  }

  /** Returns one triple's copies of its three faces' costs. */
  List<Copy> copies(int triple) {
    List<Copy> copies = new ArrayList<>();
    for (int face = 0; face < Triple.FACES; face++) {
      copies.add(
          new Copy(
              shares.get(cover.triples.get(triple).pair(face)), cover.copyNumber(triple, face)));
    }
    return copies;
  }

  /** Whether any cost has been moved. */
  boolean hasMoved() {
    return shares.stream().anyMatch(pair -> pair.slots() > 0);
  }

  /** Takes shorter steps from now on. */
  void shortenSteps() {
    stepFactor *= SHRINK;
  }

  /**
   * Takes a round of steps, and leaves the shares where the cores' sum was highest.
   *
   * @param target what the triples would add up to if they proved the upper bound
   * @return the number of edges visited
   */
  long ascend(List<Core> cores, long target, Workers workers) {
    List<List<LongArrayList>> used = new ArrayList<>();
    shares.forEach(unused -> used.add(new ArrayList<>()));
    for (int triple = 0; triple < cores.size(); triple++) {
      for (int face = 0; face < Triple.FACES; face++) {
        used.get(cover.triples.get(triple).pair(face)).add(cores.get(triple).used(face));
      }
    }
    long[] optima = new long[cores.size()];
    double[] squares = new double[shares.size()];
    long best = Long.MIN_VALUE;
    int steps = 0;
    while (true) {
      workers.forEach(optima.length, triple -> optima[triple] = cores.get(triple).solve());
      long sum = Arrays.stream(optima).sum();
      if (sum > best) {
        best = sum;
        shares.forEach(Shares::keep);
      }
      if (++steps > STEPS || sum >= target) {
        break;
      }
      workers.forEach(
          squares.length, pair -> squares[pair] = shares.get(pair).steer(used.get(pair)));
      double length = Arrays.stream(squares).sum();
      if (length == 0) {
        break;
      }
      float size = (float) (stepFactor * (target - sum) / length);
      workers.forEach(squares.length, pair -> shares.get(pair).step(size));
    }
    shares.forEach(Shares::revert);
    return steps * cores.stream().mapToLong(Core::edges).sum();
  }

  long bytes() {
    return shares.stream().mapToLong(Shares::bytes).sum();
  }

  void writeTo(DataOutputStream out) throws IOException {
    out.writeDouble(stepFactor);
    for (Shares pair : shares) {
      pair.writeTo(out);
    }
  }

  void readFrom(DataInputStream in) throws IOException {
    stepFactor = in.readDouble();
    for (Shares pair : shares) {
      pair.readFrom(in);
    }
  }
}
