package dev.tierstar.engine;

import java.io.IOException;

/**
 * A problem and the proof of its lower bound, for a checker that trusts neither the solver nor the
 * file. Not for implementing: it may gain methods.
 */
public interface Certificate {
  /** Writes it as the text that {@code tierstar check} reads. */
  void write(Appendable out) throws IOException;
}
