package dev.tierstar.heuristics;

import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.library.PairMatrices;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * An easier problem than aligning, whose optimum is a lower bound and can be raised by work. It
 * <em>covers</em> all alignments of its problem at first, and some of them after a {@link #branch}.
 *
 * <p>A proof rests on {@link #bound}, {@link #tables}, {@link #split} and {@link #branch}. Nothing
 * else that it returns need be right, and those must be true after any calls, stopped ones
 * included.
 */
public interface Relaxation {

  /** Makes the relaxations of one kind. */
  interface Kind {

    /** Returns one that covers all alignments of a problem. */
    Relaxation start(Problem problem);

    /** Returns the one that {@link #save} gave this for. */
    Relaxation restore(Problem problem, int[] saved);
  }

  /**
   * What is proved of the alignments that a relaxation covers.
   *
   * @param lowerBound a cost that none is below
   * @param level that bound before it was rounded up, which shows small gains; no proof uses it
   * @param without by column of some alignment: a cost that none which lacks that column is below
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Finding(long lowerBound, double level, long[] without) {}

  /**
   * Where a relaxation would look for a good alignment.
   *
   * @param alignment a whole one, of any cost
   * @param favoured gives each pairing a reward, up to the number that it is given
   */
  record Hint(Profile alignment, IntFunction<PairMatrices> favoured) {}

  /** The relaxation of a stretch, and a cost that no alignment of that stretch is below. */
  record Part(Relaxation relaxation, long lowerBound) {}

  /**
   * Solves the relaxation as it stands, beside the best alignment known. It may fix: that is,
   * forget the events of dearer alignments.
   */
  Finding bound(Profile best);

  /** Works on the bound for a round. Each call follows one of {@link #bound}. */
  Optional<Hint> improve();

  /**
   * Whether it is far enough along for a round that gains little to mean that the next will too.
   */
  boolean isSettled();

  /** Returns the cost above which it has ruled alignments out. */
  default long cutoff() {
    return Long.MAX_VALUE;
  }

  /**
   * Returns a search's bound for the covered alignments that cost no more than a cutoff, unless
   * that cannot be had in the pages' room.
   */
  Optional<Bound> tables(long cutoff, PageCache pages);

  /**
   * Returns the relaxations of some stretches, whose ends the last {@link #bound} found certain.
   *
   * @param costs what each costs in the best alignment
   */
  List<Part> split(List<Problem> stretches, long[] costs);

  /**
   * Lets rounds that have stalled go over their way again, more slowly. A {@link #bound} is next.
   */
  default void reheat() {}

  /** Whether a {@link #branch} would help, by what the last round showed. */
  default boolean canBranch() {
    return false;
  }

  /** Returns relaxations that between them cover what this one does, once it {@link #canBranch}. */
  default List<Relaxation> branch() {
    return List.of(this);
  }

  /**
   * Returns what lets a checker repeat a {@link #bound} as it stands. Where one of these three is
   * empty, a certificate leaves that step to a plain search.
   */
  default Witness boundWitness() {
    return new Witness();
  }

  /** The same for finding the certain columns. */
  default Witness splitWitness() {
    return new Witness();
  }

  /** The same for the next {@link #branch}. */
  default Witness branchWitness() {
    return new Witness();
  }

  /** Returns the work that it has done, in rough nanoseconds of one core. */
  long work();

  /** Returns the heap that it takes between rounds. */
  long bytes();

  /** Returns all that its {@link Kind} needs to restore it. */
  default int[] save() {
    throw new UnsupportedOperationException("this relaxation keeps its own tables in the store");
  }

  /** Removes any tables of its own from the store. */
  default void drop() {}
}
