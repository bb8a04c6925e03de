package dev.tierstar.engine.upperbound;

import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.model.lattice.GuideTree;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.LibraryCosts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns a relaxation's hint into a better alignment of a piece of a problem. */
public final class Guidance {
  /** The reward for a pairing that the relaxation is sure of, in typical gaps. */
  private static final int REWARD = 14;

  /** How far a realignment may move a part. */
  private static final int MARGIN = 32;

  private final List<GuideTree.Join> tree;
  private final Workers workers;

  /** Every piece is aligned along one tree, which an alignment of the whole problem gives. */
  public Guidance(Problem whole, Profile alignment, Workers workers) {
    this.tree = ProgressiveAligner.treeOf(whole, alignment, workers);
    this.workers = workers;
  }

  /** Returns the best alignment, with each stretch of the hint's that is cheaper. */
  public static Profile take(Problem piece, Profile best, Relaxation.Hint hint) {
    return best.equals(hint.alignment()) ? best : Crossover.of(piece, best, hint.alignment());
  }

  /**
   * The same, with two more alignments to take from: the hint's own once it is refined, and one
   * that is made afresh with the hint's rewards.
   */
  public Profile follow(Problem piece, Profile best, Relaxation.Hint hint) {
    int most = (int) Math.min((long) REWARD * piece.typicalGap(), piece.roomForReward());
    Problem guide = LibraryCosts.rewarding(piece, hint.favoured().apply(most));
    Profile[] found = new Profile[2];
    workers.forEach(
        found.length, i -> found[i] = refined(piece, i == 0 ? afresh(guide) : hint.alignment()));
    return Arrays.stream(found)
        .reduce(take(piece, best, hint), (one, other) -> Crossover.of(piece, one, other));
  }

  private Profile afresh(Problem piece) {
    Profile[] groups = new Profile[piece.size()];
    Arrays.setAll(groups, i -> Profile.of(i, piece.length(i), piece.size()));
    for (GuideTree.Join join : tree) {
      Profile first = groups[join.first().nextSetBit(0)];
      Profile second = groups[join.second().nextSetBit(0)];
      groups[join.first().nextSetBit(0)] =
          first.columns() == 0 || second.columns() == 0
              ? (first.columns() == 0 ? second : first)
              : ProfileAligner.align(
                  piece,
                  first,
                  second,
                  Band.diagonal(first.columns(), second.columns(), second.columns()),
                  workers);
    }
    return groups[0];
  }

  /** A piece may have no residue of some sequences, and then has fewer edges to realign at. */
  private Profile refined(Problem piece, Profile start) {
    Profile whole = start;
    BitSet present = start.rows();
    Set<BitSet> done = new HashSet<>(List.of(new BitSet(), present));
    for (GuideTree.Join join : tree) {
      for (BitSet side : List.of(join.first(), join.second())) {
        BitSet part = (BitSet) side.clone();
        part.and(present);
        if (done.add(part)) {
          whole = ProfileAligner.realign(piece, whole, part, MARGIN, workers);
        }
      }
    }
    return whole;
  }
}
