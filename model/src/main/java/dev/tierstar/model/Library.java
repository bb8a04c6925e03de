package dev.tierstar.model;

import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.TCoffeeReader;
import dev.tierstar.model.text.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Whole-number weights for pairings of one residue of one sequence with one residue of another. A
 * pairing's weight is taken off its substitution cost. Immutable, and not for implementing.
 */
public interface Library {
  /** The largest magnitude of a pairing's weight. */
  int MAX_WEIGHT = Limits.MAX_WEIGHT;

  /**
   * Reads a file in T-Coffee's {@code TC_LIB_FORMAT_01} for some sequences, which are matched by
   * name. Repeated entries add up.
   *
   * @throws InputException with the line, if the file is malformed or is for other sequences
   */
  static Library read(Path file, List<Sequence> sequences) {
    return read(file, sequences, warning -> {});
  }

  /**
   * As {@link #read(Path, List)}, with a warning if entries repeat, since T-Coffee would take the
   * largest.
   */
  static Library read(Path file, List<Sequence> sequences, Consumer<String> warnings) {
    return new PairWeights(sequences, TCoffeeReader.read(file, sequences, warnings), 0);
  }

  /**
   * Returns the weight of residue x of one sequence with residue y of another, all counted from 0.
   */
  int weight(int first, int x, int second, int y);

  /**
   * Returns the weight of all pairings of an alignment of this library's sequences, in their order.
   */
  long weight(Alignment alignment);

  /** Writes the library in T-Coffee's format. */
  void write(Appendable out) throws IOException;
}
