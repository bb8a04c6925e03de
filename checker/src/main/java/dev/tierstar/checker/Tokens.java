package dev.tierstar.checker;

import java.util.Iterator;
import java.util.StringTokenizer;

/** The words and numbers of a certificate, with one of them read ahead. */
final class Tokens {
  private final Iterator<String> lines;
  private StringTokenizer words = new StringTokenizer("");
  private String next = "";
  private String last = "";
  int line;

  Tokens(Iterator<String> lines) {
    this.lines = lines;
  }

  /** Takes the next word. The empty word stands for the file's start, and for its end. */
  String take() {
    for (; !words.hasMoreTokens() && lines.hasNext(); line++) {
      words = new StringTokenizer(lines.next());
    }
    String taken = next;
    next = words.hasMoreTokens() ? words.nextToken() : "";
    last = next.isEmpty() ? last : next;
    return taken;
  }

  /** Reads on to the end, and says whether the last word is a certificate's. */
  boolean endsWell() {
    while (!next.isEmpty()) {
      take();
    }
    return last.equals("end");
  }

  boolean accept(String word) {
    return next.equals(word) && take().equals(word);
  }

  Tokens expect(String word) {
    require(accept(word), word.isEmpty() ? "nothing more" : "'" + word + "'");
    return this;
  }

  String word(String letters) {
    require(!next.isEmpty() && next.chars().allMatch(c -> letters.indexOf(c) >= 0), letters);
    return take();
  }

  long number(long least, long most) {
    long number = Long.parseLong(next);
    if (number < least || number > most) {
      require(false, "a number from " + least + " to " + most);
    }
    take();
    return number;
  }

  int integer(int least, int most) {
    return (int) number(least, most);
  }

  int integer() {
    return integer(-Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  void require(boolean holds, String expected) {
    if (!holds) {
      throw new Verdict.Failure(Verdict.Outcome.UNREADABLE, "expected " + expected);
    }
  }
}
