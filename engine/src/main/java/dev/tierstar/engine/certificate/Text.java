package dev.tierstar.engine.certificate;

import java.io.IOException;

/** Lines of words and numbers, which go to their destination in large subproblems. */
final class Text {
  private static final int SUBPROBLEM = 1 << 13;

  private final Appendable out;
  private final StringBuilder pending = new StringBuilder();
  private boolean begun;

  Text(Appendable out) {
    this.out = out;
  }

  /** Starts a line. */
  Text line(String start) throws IOException {
    pending.append(begun ? "\n" : "").append(start);
    begun = true;
    return this;
  }

  Text add(long number) throws IOException {
    pending.append(' ').append(number);
    if (pending.length() >= SUBPROBLEM) {
      out.append(pending);
      pending.setLength(0);
    }
    return this;
  }

  void end() throws IOException {
    out.append(pending).append("\nend\n");
  }
}
