package dev.tierstar.model.dna;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Declared;
import dev.tierstar.model.text.Names;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is done to an input before it is searched.
 *
 * @param orient whether sequences on the other strand are turned, and not just warned of
 * @param code what translates them, or null to align them as they are
 */
public record Preparation(boolean orient, @Nullable GeneticCode code) {
  /**
   * An input that is ready to search.
   *
   * @param genes the framed bases that each sequence was translated from; empty if none was
   */
  public record Prepared(List<Sequence> sequences, List<String> genes) {}

  /** Throws {@link InputException} for a gene that cannot be translated. */
  public Prepared apply(List<Sequence> input, Consumer<String> warnings) {
    List<Sequence> oriented = oriented(input, warnings);
    GeneticCode translating = code;
    if (translating == null) {
      return new Prepared(oriented, List.of());
    }
    List<String> genes = Genes.framed(oriented, translating, warnings);
    return new Prepared(
        IntStream.range(0, genes.size())
            .mapToObj(i -> Codons.translate(oriented.get(i), genes.get(i), translating))
            .toList(),
        genes);
  }

  /** Returns the alphabet that the search will see. */
  public Alphabet alphabet(List<Sequence> input) {
    return code == null ? Alphabet.of(input) : Alphabet.PROTEIN;
  }

  private List<Sequence> oriented(List<Sequence> input, Consumer<String> warnings) {
    if (input.size() > Sequence.MAX_COUNT || Alphabet.of(input) != Alphabet.DNA) {
      return input;
    }
    BitSet reversed = Strands.reversed(input);
    if (reversed.isEmpty()) {
      return input;
    }
    String names =
        reversed.stream()
            .mapToObj(i -> Names.quoted(input.get(i).name()))
            .collect(Collectors.joining(", "));
    warnings.accept(
        orient
            ? "turned " + names + " to the strand of the others, and marked each name with _R_"
            : names
                + (reversed.cardinality() == 1 ? " seems" : " seem")
                + " to be on the other strand; --orient turns such rows");
    return Declared.as(
        Declared.alphabetOf(input),
        IntStream.range(0, input.size())
            .mapToObj(i -> orient && reversed.get(i) ? Strands.turned(input.get(i)) : input.get(i))
            .toList());
  }
}
