package dev.tierstar.engine.proof;

import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Stretch;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A subproblem under a relaxation, and the steps that take one. Every alignment of it that is
 * cheaper than the best one is in one of its branch nodes.
 */
public final class OpenSubproblem extends Subproblem {
  /** The first is in hand. */
  final Deque<BranchNode> nodes = new ArrayDeque<>();

  /** The branch node of all its alignments, once that has been divided. A search starts from it. */
  @Nullable BranchNode root;

  /** Where it would divide, by the last bound of all its alignments. */
  @Nullable Cuts cuts;

  private long work;
  private double level;
  private boolean nodeOpen;
  private int branchings;

  OpenSubproblem(Claims claims, int claim, SearchContext context, SearchStatus whole) {
    super(claims, claim, context, whole);
  }

  /** Returns the relaxation of the branch node in hand, to be saved. */
  public Relaxation relaxation() {
    return nodes.element().read();
  }

  /** Returns the cost above which alignments have been ruled out. */
  public long cutoff() {
    return relaxation().cutoff();
  }

  /** Whether a round on the branch node in hand that gains little means that the next will too. */
  public boolean isSettled() {
    return relaxation().isSettled();
  }

  public boolean canBranch() {
    return relaxation().canBranch();
  }

  /** Returns the last bound of the branch node in hand, before it was rounded up. */
  public double level() {
    return level;
  }

  public boolean isBranched() {
    return root != null;
  }

  /** Returns how often it has branched in this run. */
  public int branchings() {
    return branchings;
  }

  /** Returns the stretches that a split would leave. */
  public List<Stretch> parts() {
    return cuts == null
        ? List.of(problem().stretch())
        : cuts.parts().stream().map(Step.Part::stretch).toList();
  }

  /** Returns the work of its relaxations in this run, in rough nanoseconds of one core. */
  public long work() {
    return work;
  }

  /** Bounds the branch node in hand. */
  public void bound() {
    take(solve());
  }

  /** Whether the last {@link #bound} left the branch node in hand open. */
  public boolean isNodeOpen() {
    return nodeOpen;
  }

  /** Solves the branch node in hand. This changes nothing beyond the subproblem. */
  Relaxation.Finding solve() {
    return counted(relaxation -> relaxation.bound(alignment()));
  }

  void take(Relaxation.Finding finding) {
    BranchNode inHand = nodes.element();
    level = finding.level();
    Relaxation relaxation = inHand.read();
    Supplier<int[]> witness = () -> relaxation.boundWitness().toArray();
    boolean fixes = relaxation.cutoff() < Long.MAX_VALUE;
    if (fixes) {
      record(new Step(Step.Rule.FILTER, inHand.claim, relaxation.cutoff()), witness);
    }
    record(
        new Step(Step.Rule.RELAXATION, inHand.claim, finding.lowerBound()),
        fixes ? Witnesses.NONE : witness);
    if (root == null) {
      BitSet certain = new BitSet();
      for (int column = 0; column < finding.without().length; column++) {
        certain.set(column, finding.without()[column] > cost());
      }
      cuts = new Cuts(problem(), alignment(), certain);
      whole.markCertain(cuts.certainLayers());
    }
    closeNodes();
    nodeOpen = claims.lowerBound(inHand.claim) < cost();
  }

  /**
   * Gives the branch node in hand a round, which must follow its {@link #bound}. This proves
   * nothing, and changes nothing beyond the subproblem.
   */
  public Optional<Relaxation.Hint> improve() {
    cuts = null;
    return counted(Relaxation::improve);
  }

  /** Lets the rounds of the branch node in hand start again, and more slowly. */
  public void reheat() {
    nodes.element().take().reheat();
  }

  /** Takes an alignment of it, if that is cheaper than the best. */
  public void offer(Profile alignment) {
    if (problem().isWhole(alignment) && problem().stretch().mayEndWith(alignment)) {
      status.offer(alignment);
    }
  }

  /** Divides the branch node in hand, which must be one that can be. */
  public void branch() {
    Relaxation relaxation = nodes.element().take();
    List<Relaxation> branches = relaxation.branch();
    BranchNode divided = nodes.remove();
    branchings++;
    int first =
        record(
            new Step(Step.Rule.BRANCH, divided.claim, branches.size()),
            () -> relaxation.branchWitness().toArray());
    cuts = null;
    if (root == null) {
      root = divided;
      divided.release();
    }
    for (int i = branches.size() - 1; i >= 0; i--) {
      nodes.push(divided.sibling(first + i, branches.get(i)));
    }
    nodes.stream().skip(1).forEach(BranchNode::release);
  }

  /** Returns tables for a search of all its alignments, unless they have no room. */
  public Optional<Bound> tables(PageCache pages) {
    cuts = null;
    return (root != null ? root : nodes.element()).read().tables(cost(), pages);
  }

  /** Removes its tables from the store. */
  void drop() {
    Stream.concat(Stream.ofNullable(root), nodes.stream()).forEach(BranchNode::drop);
  }

  /**
   * A proved subproblem keeps one branch node, so that it can still give tables to break its ties.
   */
  private void closeNodes() {
    for (BranchNode each : List.copyOf(nodes)) {
      if (nodes.size() > 1 && claims.lowerBound(each.claim) >= cost()) {
        each.drop();
        nodes.remove(each);
      }
    }
  }

  private <T> T counted(Function<Relaxation, T> step) {
    Relaxation relaxation = nodes.element().take();
    long before = relaxation.work();
    T result = step.apply(relaxation);
    work += relaxation.work() - before;
    return result;
  }
}
