package dev.tierstar.engine.upperbound;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.blocks.Gaps;
import dev.tierstar.model.lattice.Anchors;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Clade;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.tree.GuideTree;
import dev.tierstar.model.tree.Identities;
import dev.tierstar.model.tree.Neighbours;
import dev.tierstar.model.tree.SharedWords;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** The alignment that every run begins with. Its bands keep it to a few seconds at any size. */
public final class FirstAlignment {
  /** A join of more cells than this keeps to the words that its nearest sequences share. */
  static final long WHOLE_CELLS = 2_000_000;

  /**
   * Without weights, so does one that has more than its part of these. Weights have taken far
   * longer than whole joins do, and know better than words.
   */
  private static final long ALL_WHOLE_CELLS = 64_000_000;

  /** The most cells of one join, at a byte each, and of all together, which take a few seconds. */
  private static final long MOST_CELLS = 24_000_000;

  private static final long ALL_CELLS = 300_000_000;

  /** Up to so many sequences, beams mend what a second tree would. */
  private static final int FEW = 6;

  /** A second tree is not worth the wait after a first pass of more cells than this. */
  private static final long QUICK_CELLS = 40_000_000;

  /** How far other rows may stray from the two that share a word, at the most and at the least. */
  static final int MARGIN = 24;

  private static final int LEAST_MARGIN = 6;

  /** Between those, the margin is this part of the reach that the family can afford. */
  private static final int REACH_PER_MARGIN = 16;

  private final Problem problem;
  private final Workers workers;
  private final Alphabet alphabet;
  private final int residues;
  private final boolean hasWeights;
  private final LongAdder cells = new LongAdder();

  private FirstAlignment(Problem problem, Workers workers) {
    this.problem = problem;
    this.workers = workers;
    this.alphabet = Alphabet.of(problem.sequences());
    this.residues = problem.lastLayer();
    this.hasWeights = LibraryCosts.probabilitiesOf(problem).isPresent();
  }

  /** Aligns, and if the tree is only from words, again along the one that this alignment gives. */
  public static Profile of(Problem problem, Workers workers) {
    FirstAlignment pass = new FirstAlignment(problem, workers);
    return ProgressiveAligner.treeOfWeights(problem, workers)
        .map(pass::along)
        .orElseGet(pass::byWords);
  }

  private Profile byWords() {
    SharedWords words = new SharedWords(problem.sequences(), alphabet, workers);
    Links links = Neighbours.of(words, workers);
    List<GuideTree.Join> tree = GuideTree.of(links, words, workers);
    Profile first = along(tree);
    if (problem.size() <= FEW || cells.sum() > QUICK_CELLS) {
      return first;
    }
    List<GuideTree.Join> second =
        GuideTree.of(links, new Identities(problem.standIns(first)), workers);
    return second.equals(tree) ? first : along(second);
  }

  /**
   * An early join cannot tell an overhang from a poor match, and at full price it stretches a short
   * sequence to reach a long one's ends. No later join undoes that, so where pairings are rewarded,
   * joins take end gaps as cheap.
   */
  static Gaps.Prices prices(Problem problem) {
    Gaps.Prices exact = Gaps.Prices.inHalves(problem.costs());
    return problem.pairCosts().least() < 0 && exact.endExtend() <= exact.extend()
        ? exact.withCheapEnds()
        : exact;
  }

  private Profile along(List<GuideTree.Join> tree) {
    return new ProgressiveAligner(problem, tree, workers)
        .align(
            prices(problem),
            (join, first, second) -> {
              Band band = band(join, first, second);
              cells.add(band.cells());
              return band;
            });
  }

  private Band band(GuideTree.Join join, Clade first, Clade second) {
    long part = hasWeights ? WHOLE_CELLS : ALL_WHOLE_CELLS / problem.size();
    if ((long) first.columns() * second.columns() <= Math.min(WHOLE_CELLS, part)) {
      return JoinBands.diagonal(first.columns(), second.columns(), second.columns());
    }
    int[] partners = anchors(join.nearestFirst()).coveredBy(anchors(join.nearestSecond()));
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
    return JoinBands.through(
        anchors, margin, (int) Math.min(reach, MOST_CELLS / 2 / first.columns()));
  }

  private Anchors anchors(int sequence) {
    return Anchors.of(problem, sequence, alphabet);
  }

  /** Returns a narrow band, for costs that already reward a good alignment's pairings. */
  static Band narrow(Clade first, Clade second) {
    int wanted = MARGIN + Math.abs(first.columns() - second.columns());
    return JoinBands.diagonal(
        first.columns(),
        second.columns(),
        (int) Math.min(wanted, MOST_CELLS / 2 / first.columns()));
  }
}
