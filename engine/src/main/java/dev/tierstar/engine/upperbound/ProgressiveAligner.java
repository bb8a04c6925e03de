package dev.tierstar.engine.upperbound;

import dev.tierstar.engine.search.Stopped;
import dev.tierstar.model.blocks.Gaps;
import dev.tierstar.model.lattice.GuideTree;
import dev.tierstar.model.lattice.Identities;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.SharedWords;
import dev.tierstar.model.lattice.Similarity;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.LibraryCosts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Aligns along a guide tree, and refines along its edges. The result depends on the problem alone,
 * and not on threads or memory.
 */
public final class ProgressiveAligner {
  /** A join of more cells than this keeps to the words that its nearest sequences share. */
  private static final long WHOLE_CELLS = 2_000_000;

  /** The most cells of one join, at a byte each, and of all together, which take a few seconds. */
  private static final long MOST_CELLS = 24_000_000;

  private static final long ALL_CELLS = 300_000_000;

  /** Up to so many sequences, beams mend what a second tree would. */
  private static final int FEW = 6;

  /** A second tree is not worth the wait after a first pass of more cells than this. */
  private static final long QUICK_CELLS = 40_000_000;

  /**
   * A stop is heeded only after so many cells, so that an ordinary family has the same first
   * alignment however it is stopped.
   */
  private static final long PATIENT_CELLS = 2 * QUICK_CELLS;

  /** How far other rows may stray from the two that share a word. */
  private static final int MARGIN = 24;

  private static final int HURRIED_MARGIN = 3;

  private final Problem problem;
  private final Workers workers;
  private final SharedWords words;
  private final Gaps.Prices prices;
  private final boolean hasProbabilities;
  private List<GuideTree.Join> tree;
  private long cells;

  /**
   * The tree comes from the problem's weights if they are probabilities, and else from shared
   * words.
   */
  public ProgressiveAligner(Problem problem, Workers workers) {
    Optional<Similarity> probabilities = likeness(problem);
    this.problem = problem;
    this.workers = workers;
    this.words = new SharedWords(problem);
    this.prices = prices(problem);
    this.hasProbabilities = probabilities.isPresent();
    this.tree = GuideTree.of(problem.size(), probabilities.orElse(words));
  }

  /**
   * Aligns, and if the tree is only from words, again along the one that this alignment gives. It
   * always ends with an alignment: a stop only makes the remaining joins of a very large family
   * narrow.
   */
  public Profile align() {
    Profile first = alongTheTree(this::band, Workers.SERIAL);
    if (hasProbabilities || problem.size() <= FEW || cells > QUICK_CELLS) {
      return first;
    }
    List<GuideTree.Join> before = tree;
    tree = treeOf(problem, first);
    return tree.equals(before) ? first : alongTheTree(this::band, Workers.SERIAL);
  }

  /** Returns the tree that a problem's probabilities give, or without those an alignment of it. */
  static List<GuideTree.Join> treeOf(Problem problem, Profile alignment) {
    return GuideTree.of(
        problem.size(),
        likeness(problem).orElseGet(() -> new Identities(problem.standIns(alignment))));
  }

  private static Optional<Similarity> likeness(Problem problem) {
    return LibraryCosts.probabilitiesOf(problem)
        .map(
            library ->
                (first, second) ->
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
                Math.min(reach(first), MARGIN + Math.abs(first.columns() - second.columns()))),
        workers);
  }

  /**
   * Realigns the two sides of each edge of the tree in turn. The result, which is given even after
   * a stop, costs no more than the start.
   */
  void refine(Profile start, Consumer<Profile> result) {
    tree = hasProbabilities ? tree : treeOf(problem, start);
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

  private Profile alongTheTree(Bands bands, Workers polled) {
    // A group's profile is kept under its first sequence.
    Map<Integer, Profile> groups = new HashMap<>();
    for (GuideTree.Join join : tree) {
      Profile first = take(groups, join.first().nextSetBit(0));
      Profile second = take(groups, join.second().nextSetBit(0));
      Band band = bands.of(join, first, second);
      cells += band.cells;
      groups.put(
          join.first().nextSetBit(0),
          ProfileAligner.align(problem, prices, first, second, band, polled));
    }
    return take(groups, 0);
  }

  private Profile take(Map<Integer, Profile> groups, int first) {
    Profile group = groups.remove(first);
    return group != null ? group : Profile.of(first, problem.length(first), problem.size());
  }

  private Band band(GuideTree.Join join, Profile first, Profile second) {
    boolean hurried = cells > PATIENT_CELLS && isStopped();
    if ((long) first.columns() * second.columns() <= (hurried ? 0 : WHOLE_CELLS)) {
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
    return hurried
        ? Band.through(anchors, HURRIED_MARGIN, 0)
        : Band.through(anchors, MARGIN, reach(first));
  }

  private boolean isStopped() {
    try {
      workers.poll();
      return false;
    } catch (Stopped e) {
      return true;
    }
  }

  /** Returns how far to each side of its course a join can afford to look. */
  private int reach(Profile first) {
    return (int) (Math.min(MOST_CELLS, ALL_CELLS / problem.size()) / 2 / first.columns());
  }

  private interface Bands {
    Band of(GuideTree.Join join, Profile first, Profile second);
  }
}
