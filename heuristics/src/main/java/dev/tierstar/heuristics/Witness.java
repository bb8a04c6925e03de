package dev.tierstar.heuristics;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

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
    /** The lines so far are a fixing pass, which comes before the step. */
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
