package dev.tierstar.engine.upperbound;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.tierstar.model.blocks.Gaps;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Clade;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.tree.GuideTree;
import dev.tierstar.model.tree.Identities;
import dev.tierstar.model.tree.Neighbours;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Aligns a problem along a guide tree, and refines along its edges. The result depends on the
 * problem alone, and not on threads or memory.
 */
record ProgressiveAligner(Problem problem, List<GuideTree.Join> tree, Workers workers) {
  /** The tree is cut into about so many clades, which are aligned side by side. */
  private static final int CLADES = 16;

  /**
   * Even distant pairs are mostly sure of themselves, so it takes this power to tell close ones.
   */
  private static final int SHARPNESS = 6;

  /** Chooses the cells that each join looks at. */
  interface Bands {
    Band of(GuideTree.Join join, Clade first, Clade second);
  }

  /** Returns the tree that a problem's probabilities give, or without those an alignment of it. */
  static List<GuideTree.Join> treeOf(Problem problem, Profile alignment, Workers workers) {
    return treeOfWeights(problem, workers)
        .orElseGet(
            () ->
                GuideTree.of(
                    Neighbours.of(problem.sequences(), workers),
                    new Identities(problem.standIns(alignment)),
                    workers));
  }

  /** Returns the tree that a problem's probabilities give, if it has any. */
  static Optional<List<GuideTree.Join>> treeOfWeights(Problem problem, Workers workers) {
    return LibraryCosts.probabilitiesOf(problem)
        .map(
            library ->
                GuideTree.of(
                    library.links(),
                    first ->
                        second ->
                            StrictMath.pow(
                                library.likeness(first, second)
                                    / problem.rowsIn(first)
                                    / problem.rowsIn(second),
                                SHARPNESS),
                    workers));
  }

  Profile align(Gaps.Prices prices, Bands bands) {
    List<@Nullable Clade> clades = new ArrayList<>(Clade.leavesOf(problem));
    for (Collection<List<GuideTree.Join>> level : levels()) {
      List<List<GuideTree.Join>> tasks = List.copyOf(level);
      workers.forEach(
          tasks.size(), i -> tasks.get(i).forEach(join -> take(join, clades, prices, bands)));
    }
    return requireNonNull(clades.get(tree.isEmpty() ? 0 : tree.get(tree.size() - 1).second()))
        .toProfile();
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
    Map<Integer, BitSet> groups = new HashMap<>();
    try {
      for (GuideTree.Join join : tree) {
        for (int side : new int[] {join.second(), join.first()}) {
          BitSet part = (BitSet) groupOf(side, groups, present).clone();
          if (done.add(part)) {
            whole = ProfileAligner.realign(problem, whole, part, margin, workers);
          }
        }
        groupOf(join.second(), groups, present).or(requireNonNull(groups.remove(join.first())));
      }
      return whole;
    } finally {
      reached.accept(whole);
    }
  }

  /** Returns the rows that go by a name, which at first is its own row if that is present. */
  private static BitSet groupOf(int name, Map<Integer, BitSet> groups, BitSet present) {
    return groups.computeIfAbsent(
        name,
        unused -> {
          BitSet own = new BitSet();
          own.set(name, present.get(name));
          return own;
        });
  }

  /**
   * Returns the joins as levels of tasks that can go side by side. The first has a task for each
   * small clade, and the others one for each join above those.
   */
  private List<Collection<List<GuideTree.Join>>> levels() {
    int[] sizes = new int[problem.size()];
    int[] depths = new int[sizes.length];
    Arrays.fill(sizes, 1);
    Map<Integer, List<GuideTree.Join>> small = new TreeMap<>();
    List<Collection<List<GuideTree.Join>>> levels = new ArrayList<>(List.of(small.values()));
    for (GuideTree.Join join : tree) {
      int name = join.second();
      sizes[name] += sizes[join.first()];
      if (sizes[name] <= sizes.length / CLADES) {
        List<GuideTree.Join> task = small.computeIfAbsent(name, unused -> new ArrayList<>());
        task.addAll(requireNonNullElse(small.remove(join.first()), List.of()));
        task.add(join);
      } else {
        depths[name] = 1 + Math.max(depths[name], depths[join.first()]);
        if (depths[name] == levels.size()) {
          levels.add(new ArrayList<>());
        }
        levels.get(depths[name]).add(List.of(join));
      }
    }
    return levels;
  }

  /** In a subproblem, a clade may have no residue. */
  private void take(
      GuideTree.Join join, List<@Nullable Clade> clades, Gaps.Prices prices, Bands bands) {
    Clade first = requireNonNull(clades.set(join.first(), null));
    Clade second = requireNonNull(clades.get(join.second()));
    if (second.columns() == 0) {
      clades.set(join.second(), first);
    } else if (first.columns() > 0) {
      second.absorb(
          first,
          ProfileAligner.steps(
              problem, prices, first, second, () -> bands.of(join, first, second), workers));
    }
  }
}
