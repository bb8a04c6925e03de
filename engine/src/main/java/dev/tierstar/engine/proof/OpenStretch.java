package dev.tierstar.engine.proof;

import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Stretch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a {@link Proof}: a stretch whose optimum is not yet proved, as a problem of its own.
 * Every alignment of it that is cheaper than the best one is in one of its cases.
 */
public final class OpenStretch {
  final SearchContext context;
  final SearchStatus status;

  /** The first is in hand. */
  final Deque<Case> cases = new ArrayDeque<>();

  /** The case of all its alignments, once that has been divided. A search starts from it. */
  @Nullable Case root;

  /** The stretches that it would divide into, by the last bound of all its alignments. */
  List<Stretch> parts;

  long work;
  double level;

  /** {@code raiseWhole} is run whenever its bound rises. */
  OpenStretch(SearchContext whole, Stretch stretch, long lowerBound, Runnable raiseWhole) {
    Problem problem = whole.problem().within(stretch);
    SearchStatus outer = whole.status();
    this.status =
        new SearchStatus(
            problem,
            stretch.columnsOf(outer.path()),
            lowerBound,
            outer,
            new SearchStatus.Listener() {
              @Override
              public void aligned(long[] path) {
                outer.replace(stretch.splice(outer.path(), path));
              }

              @Override
              public void raised(long bound) {
                raiseWhole.run();
              }
            });
    this.context = whole.withoutCheckpoints().forPiece(problem, status);
    this.parts = List.of(problem.stretch());
  }

  public Problem problem() {
    return context.problem();
  }

  /** Returns its part of the best alignment. */
  public long[] path() {
    return status.path();
  }

  public long gap() {
    return status.cost() - status.lowerBound();
  }

  /** Returns the last bound of the case in hand, before it was rounded up. */
  public double level() {
    return level;
  }

  public long cost() {
    return status.cost();
  }

  public boolean isBranched() {
    return root != null;
  }

  public boolean canBranch() {
    return cases.element().read().canBranch();
  }

  /** Returns the residues of the largest piece that a split would leave. */
  public int largestPart() {
    return parts.stream().mapToInt(Stretch::layers).max().orElse(0);
  }

  /** Returns the work of its relaxations in this run, in rough nanoseconds of one core. */
  public long work() {
    return work;
  }

  /** Whether more rounds on the case in hand will gain little. */
  public boolean isSettled() {
    return cases.element().read().isSettled();
  }

  /** Removes its tables from the store. */
  void drop() {
    Stream.concat(Stream.ofNullable(root), cases.stream()).forEach(Case::drop);
    cases.clear();
  }

  Case all() {
    return root != null ? root : cases.element();
  }
}
