package dev.tierstar.heuristics;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * The numbers with which a checker can repeat one step of a proof, as the lines of a certificate.
 * Positions count from the start of the whole problem. As an array, each line is its word's code,
 * its length and its numbers, and that is part of the store format.
 */
public final class Witness {
  /** What a line starts with. */
  public enum Word {
    UNIT(0),
    DEAL(1),
    TRIPLE(2),
    SHARES(3),
    ORDER(4),
    DEPTH(5),
    COLUMN(6),
    BRANCH(7),
    /** The lines so far are a filter, which comes before the step. */
    THEN(8);

    private final int code;

    Word(int code) {
      this.code = code;
    }

    private static Word of(int code) {
      return Arrays.stream(values()).filter(word -> word.code == code).findFirst().orElseThrow();
    }
  }

  /** Takes a line, whose numbers lie in a range of an array. */
  public interface Visitor<E extends Exception> {
    void line(Word word, int[] numbers, int from, int to) throws E;
  }

  /** A triple with this limit has all its allowed paths followed. */
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  private final IntArrayList lines = new IntArrayList();

  /** Starts with the filter that leaves each pair its corridor. */
  public static Witness inCorridors(Problem problem) {
    return new Witness().pairs(problem).line(Word.THEN);
  }

  public Witness line(Word word, int... numbers) {
    return line(word, numbers, numbers.length);
  }

  /** Takes the start of an array. */
  public Witness line(Word word, int[] numbers, int length) {
    lines.add(word.code, length);
    lines.add(numbers, 0, length);
    return this;
  }

  public Witness add(int[] other) {
    lines.add(other, 0, other.length);
    return this;
  }

  /** Adds the true costs, as the pairs' own bound has them. */
  public Witness pairs(Problem problem) {
    return problem.isPlain()
        ? costs(EventCosts.of(problem, EventCosts.unit(problem)), 1)
        : line(Word.UNIT, 1);
  }

  /** Adds the unit of a multiple of some costs, and how they deal out what pairs of gaps cost. */
  public Witness costs(List<EventCosts> costs, int times) {
    line(Word.UNIT, times * (costs.isEmpty() ? 1 : costs.get(0).unit()));
    for (EventCosts pair : costs) {
      long left = (long) times * (pair.column() - pair.unit() * pair.problem().costs().gapGap());
      while (left != 0) {
        int part = (int) Math.max(-Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, left));
        line(Word.DEAL, pair.first(), pair.second(), part);
        left -= part;
      }
    }
    return this;
  }

  /** Adds a triple, whose paths need be followed only up to a cost. */
  public Witness triple(int[] sequences, long limit) {
    return line(
        Word.TRIPLE, sequences[0], sequences[1], sequences[2], (int) Math.min(NO_LIMIT, limit));
  }

  public boolean isEmpty() {
    return lines.isEmpty();
  }

  public int[] toArray() {
    return lines.toArray();
  }

  public static <E extends Exception> void forEachLine(int[] witness, Visitor<E> visitor) throws E {
    for (int at = 0; at < witness.length; at += 2 + witness[at + 1]) {
      visitor.line(Word.of(witness[at]), witness, at + 2, at + 2 + witness[at + 1]);
    }
  }
}
