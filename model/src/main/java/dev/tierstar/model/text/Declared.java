package dev.tierstar.model.text;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.function.Supplier;

/**
 * Sequences whose file says what molecule they are. {@link Alphabet#of(List)} takes its word.
 * Immutable.
 */
public final class Declared extends AbstractList<Sequence>
    implements RandomAccess, Supplier<Alphabet> {
  private final List<Sequence> sequences;
  private final Alphabet alphabet;

  private Declared(List<Sequence> sequences, Alphabet alphabet) {
    this.sequences = List.copyOf(sequences);
    this.alphabet = alphabet;
  }

  /** Returns an immutable copy of some sequences, with an alphabet if one is given. */
  public static List<Sequence> as(Optional<Alphabet> alphabet, List<Sequence> sequences) {
    return alphabet.isPresent() ? new Declared(sequences, alphabet.get()) : List.copyOf(sequences);
  }

  public static Optional<Alphabet> alphabetOf(List<Sequence> sequences) {
    return sequences instanceof Declared declared
        ? Optional.of(declared.alphabet)
        : Optional.empty();
  }

  @Override
  public Sequence get(int index) {
    return sequences.get(index);
  }

  @Override
  public Alphabet get() {
    return alphabet;
  }

  @Override
  public int size() {
    return sequences.size();
  }
}
