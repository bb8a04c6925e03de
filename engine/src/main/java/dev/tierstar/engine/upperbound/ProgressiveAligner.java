package dev.tierstar.engine.upperbound;

import dev.tierstar.model.blocks.Gaps;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.GuideTree;
import dev.tierstar.model.lattice.Identities;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Similarity;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.LibraryCosts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Aligns a problem along a guide tree, and refines along its edges. The result depends on the
 * problem alone, and not on threads or memory.
 */
record ProgressiveAligner(Problem problem, List<GuideTree.Join> tree, Workers workers) {
  /** The tree is cut into about so many clades, which are aligned side by side. */
  private static final int CLADES = 16;

  /** Chooses the cells that each join looks at. */
  interface Bands {
    Band of(GuideTree.Join join, Profile first, Profile second);
  }

  /**
   * Returns the tree that a problem's probabilities give, or without those some other similarity.
   */
  static List<GuideTree.Join> treeOf(
      Problem problem, Supplier<Similarity> otherwise, Workers workers) {
    Similarity similarity =
        LibraryCosts.probabilitiesOf(problem)
            .<Similarity>map(
                library ->
                    first ->
                        second ->
                            library.likeness(first, second)
                                / problem.rowsIn(first)
                                / problem.rowsIn(second))
            .orElseGet(otherwise);
    return GuideTree.of(problem.size(), similarity, workers);
  }

  /** The same, with the identities of an alignment as the other similarity. */
  static List<GuideTree.Join> treeOf(Problem problem, Profile alignment, Workers workers) {
    return treeOf(problem, () -> new Identities(problem.standIns(alignment)), workers);
  }

  /**
   * Small clades are aligned depth first, so that few profiles are held at once. The joins above
   * them go side by side too, a level at a time.
   */
  Profile align(Gaps.Prices prices, Bands bands) {
    Map<BitSet, GuideTree.Join> joins = new HashMap<>();
    Map<BitSet, Integer> levels = new HashMap<>();
    SortedMap<Integer, List<BitSet>> byLevel = new TreeMap<>();
    for (GuideTree.Join join : tree) {
      BitSet rows = (BitSet) join.first().clone();
      rows.or(join.second());
      joins.put(rows, join);
      if (rows.cardinality() > problem.size() / CLADES) {
        int level =
            1
                + Math.max(
                    levels.getOrDefault(join.first(), 0), levels.getOrDefault(join.second(), 0));
        levels.put(rows, level);
        byLevel.computeIfAbsent(level, unused -> new ArrayList<>()).add(rows);
      }
    }
    Map<BitSet, Profile> done = new ConcurrentHashMap<>();
    Clades clades = new Clades(joins, done, prices, bands);
    for (List<BitSet> level : byLevel.values()) {
      workers.forEach(level.size(), i -> done.put(level.get(i), profileOf(level.get(i), clades)));
    }
    BitSet all = new BitSet();
    all.set(0, problem.size());
    return profileOf(all, clades);
  }

  /**
   * Realigns the two sides of each edge of the tree in turn. The result costs no more than the
   * start, and {@code reached} gets it even after a stop. A subproblem may have no residue of some
   * sequences, and then has fewer edges.
   */
  Profile refine(Profile start, int margin, Consumer<Profile> reached) {
    Profile whole = start;
    BitSet present = start.rows();
    Set<BitSet> done = new HashSet<>(List.of(new BitSet(), present));
    try {
      for (GuideTree.Join join : tree) {
        for (BitSet side : List.of(join.first(), join.second())) {
          BitSet part = (BitSet) side.clone();
          part.and(present);
          if (done.add(part)) {
            whole = ProfileAligner.realign(problem, whole, part, margin, workers);
          }
        }
      }
      return whole;
    } finally {
      reached.accept(whole);
    }
  }

  private record Clades(
      Map<BitSet, GuideTree.Join> joins,
      Map<BitSet, Profile> done,
      Gaps.Prices prices,
      Bands bands) {}

  private Profile profileOf(BitSet rows, Clades clades) {
    GuideTree.Join join = clades.joins.get(rows);
    Profile made = clades.done.remove(rows);
    if (made != null) {
      return made;
    } else if (join == null) {
      return Profile.of(rows.nextSetBit(0), problem.length(rows.nextSetBit(0)), problem.size());
    }
    Profile first = profileOf(join.first(), clades);
    Profile second = profileOf(join.second(), clades);
    if (first.columns() == 0 || second.columns() == 0) {
      return first.columns() == 0 ? second : first;
    }
    return ProfileAligner.align(
        problem, clades.prices, first, second, clades.bands.of(join, first, second), workers);
  }
}
