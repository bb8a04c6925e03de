package dev.tierstar.engine.upperbound;

import dev.tierstar.model.blocks.Gaps;
import dev.tierstar.model.lattice.GuideTree;
import dev.tierstar.model.lattice.Identities;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.SharedWords;
import dev.tierstar.model.lattice.Similarity;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.LibraryCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/**
 * Aligns along a guide tree, and refines along its edges. The result depends on the problem alone,
 * and not on threads or memory.
 */
public final class ProgressiveAligner {
  /**
   * A join keeps to the words that its nearest sequences share, if it has more cells than this, or
   * than its part of the next.
   */
  private static final long WHOLE_CELLS = 2_000_000;

  private static final long ALL_WHOLE_CELLS = 64_000_000;

  /** The most cells of one join, at a byte each, and of all together, which take a few seconds. */
  private static final long MOST_CELLS = 24_000_000;

  private static final long ALL_CELLS = 300_000_000;

  /** Up to so many sequences, beams mend what a second tree would. */
  private static final int FEW = 6;

  /** A second tree is not worth the wait after a first pass of more cells than this. */
  private static final long QUICK_CELLS = 40_000_000;

  /** How far other rows may stray from the two that share a word, at the most and at the least. */
  private static final int MARGIN = 24;

  private static final int LEAST_MARGIN = 6;

  /** Between those, the margin is this part of the reach that the family can afford. */
  private static final int REACH_PER_MARGIN = 16;

  /** The tree is cut into about so many clades, which are aligned side by side. */
  private static final int CLADES = 16;

  private final Problem problem;
  private final Workers workers;
  private final SharedWords words;
  private final Gaps.Prices prices;
  private final boolean hasProbabilities;
  private final int residues;
  private List<GuideTree.Join> tree;
  private final LongAdder cells = new LongAdder();

  /**
   * The tree comes from the problem's weights if they are probabilities, and else from shared
   * words.
   */
  public ProgressiveAligner(Problem problem, Workers workers) {
    Optional<Similarity> probabilities = likeness(problem);
    this.problem = problem;
    this.workers = workers;
    this.words = new SharedWords(problem.sequences(), workers);
    this.prices = prices(problem);
    this.residues = problem.lastLayer();
    this.hasProbabilities = probabilities.isPresent();
    this.tree = GuideTree.of(problem.size(), probabilities.orElse(words), workers);
  }

  /** Aligns, and if the tree is only from words, again along the one that this alignment gives. */
  public Profile align() {
    Profile first = alongTheTree(this::band);
    if (hasProbabilities || problem.size() <= FEW || cells.sum() > QUICK_CELLS) {
      return first;
    }
    List<GuideTree.Join> before = tree;
    tree = treeOf(problem, first, workers);
    return tree.equals(before) ? first : alongTheTree(this::band);
  }

  /** Returns the tree that a problem's probabilities give, or without those an alignment of it. */
  static List<GuideTree.Join> treeOf(Problem problem, Profile alignment, Workers workers) {
    return GuideTree.of(
        problem.size(),
        likeness(problem).orElseGet(() -> new Identities(problem.standIns(alignment))),
        workers);
  }

  private static Optional<Similarity> likeness(Problem problem) {
    return LibraryCosts.probabilitiesOf(problem)
        .map(
            library ->
                first ->
                    second ->
                        library.likeness(first, second)
                            / problem.rowsIn(first)
                            / problem.rowsIn(second));
  }

  /** Aligns in narrow bands, for costs that already reward a good alignment's pairings. */
  Profile alignNarrowly() {
    return alongTheTree(
        (join, first, second) ->
            Band.diagonal(
                first.columns(),
                second.columns(),
                Math.min(reach(first), MARGIN + Math.abs(first.columns() - second.columns()))));
  }

  /**
   * Realigns the two sides of each edge of the tree in turn. The result, which is given even after
   * a stop, costs no more than the start.
   */
  void refine(Profile start, Consumer<Profile> result) {
    tree = hasProbabilities ? tree : treeOf(problem, start, workers);
    Profile whole = start;
    try {
      for (GuideTree.Join join : tree) {
        for (BitSet part : List.of(join.first(), join.second())) {
          // Weights can show a far better place for a part. Letters alone mostly mislead that far
          // off.
          int margin = hasProbabilities ? (int) (WHOLE_CELLS / 2 / whole.columns()) : 2 * MARGIN;
          whole = ProfileAligner.realign(problem, whole, part, margin, workers);
        }
      }
    } finally {
      result.accept(whole);
    }
  }

  /**
   * An early join cannot tell an overhang from a poor match, and at full price it stretches a short
   * sequence to reach a long one's ends. No later join undoes that, so where pairings are rewarded,
   * joins take end gaps as cheap.
   */
  private static Gaps.Prices prices(Problem problem) {
    Gaps.Prices exact = Gaps.Prices.inHalves(problem.costs());
    return problem.pairCosts().least() < 0 && exact.endExtend() <= exact.extend()
        ? exact.withCheapEnds()
        : exact;
  }

  /**
   * Small clades are aligned depth first, so that few profiles are held at once. The joins above
   * them go side by side too, a level at a time.
   */
  private Profile alongTheTree(Bands bands) {
    Map<BitSet, GuideTree.Join> joins = new HashMap<>();
    Map<BitSet, Integer> levels = new HashMap<>();
    SortedMap<Integer, List<BitSet>> byLevel = new TreeMap<>();
    int cladeSize = problem.size() / CLADES;
    BitSet all = new BitSet();
    all.set(0, problem.size());
    for (GuideTree.Join join : tree) {
      BitSet rows = (BitSet) join.first().clone();
      rows.or(join.second());
      joins.put(rows, join);
      if (rows.cardinality() > cladeSize) {
        int level =
            1
                + Math.max(
                    levels.getOrDefault(join.first(), 0), levels.getOrDefault(join.second(), 0));
        levels.put(rows, level);
        byLevel.computeIfAbsent(level, unused -> new ArrayList<>()).add(rows);
      }
    }
    Map<BitSet, Profile> done = new ConcurrentHashMap<>();
    for (List<BitSet> level : byLevel.values()) {
      workers.forEach(
          level.size(), i -> done.put(level.get(i), profileOf(level.get(i), joins, done, bands)));
    }
    return profileOf(all, joins, done, bands);
  }

  private Profile profileOf(
      BitSet rows, Map<BitSet, GuideTree.Join> joins, Map<BitSet, Profile> done, Bands bands) {
    GuideTree.Join join = joins.get(rows);
    Profile made = done.remove(rows);
    if (made != null) {
      return made;
    } else if (join == null) {
      return Profile.of(rows.nextSetBit(0), problem.length(rows.nextSetBit(0)), problem.size());
    }
    Profile first = profileOf(join.first(), joins, done, bands);
    Profile second = profileOf(join.second(), joins, done, bands);
    Band band = bands.of(join, first, second);
    cells.add(band.cells);
    return ProfileAligner.align(problem, prices, first, second, band, workers);
  }

  private Band band(GuideTree.Join join, Profile first, Profile second) {
    if ((long) first.columns() * second.columns()
        <= Math.min(WHOLE_CELLS, ALL_WHOLE_CELLS / problem.size())) {
      return Band.diagonal(first.columns(), second.columns(), second.columns());
    }
    int[] partners = words.anchors(join.nearestFirst(), join.nearestSecond());
    int[] rows = first.columnsOf(join.nearestFirst());
    int[] columns = second.columnsOf(join.nearestSecond());
    int[] anchors = new int[first.columns() + 1];
    Arrays.fill(anchors, -1);
    for (int x = 0; x < partners.length; x++) {
      anchors[rows[x]] = partners[x] < 0 ? -1 : columns[partners[x]];
    }
    anchors[0] = 0;
    anchors[first.columns()] = second.columns();
    long affordable = ALL_CELLS / 2 / residues;
    int margin = (int) Math.max(LEAST_MARGIN, Math.min(MARGIN, affordable / REACH_PER_MARGIN));
    long reach = affordable * second.columns() / columns.length;
    return Band.through(anchors, margin, (int) Math.min(reach, MOST_CELLS / 2 / first.columns()));
  }

  /** Returns how far to each side of its course a join can afford to look. */
  private int reach(Profile first) {
    return (int) (Math.min(MOST_CELLS, ALL_CELLS / problem.size()) / 2 / first.columns());
  }

  private interface Bands {
    Band of(GuideTree.Join join, Profile first, Profile second);
  }
}
