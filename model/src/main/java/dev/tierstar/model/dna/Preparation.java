package dev.tierstar.model.dna;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.text.Declared;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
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

  /**
   * Returns the alignment of proteins that an alignment of genes was made from. This preparation
   * must have a genetic code, and must not orient, since the rows are read as they stand.
   */
  public Alignment proteins(Alignment genes) {
    Prepared input = apply(genes.sequences(), warning -> {});
    List<String> rows = new ArrayList<>();
    for (Sequence protein : input.sequences()) {
      String framed = input.genes().get(rows.size());
      int[] columns = Columns.ofResidues(genes.rows().get(rows.size()));
      char[] row = "-".repeat(genes.columns() + Codons.SIZE).toCharArray();
      for (int at = 0, base = 0; at < Codons.SIZE * protein.residues().length(); at++) {
        // A residue goes where its codon's last base is, or would be.
        if (framed.charAt(at) != '-') {
          row[columns[base++] + Codons.SIZE - 1 - at % Codons.SIZE] =
              protein.residues().charAt(at / Codons.SIZE);
        }
      }
      rows.add(new String(row));
    }
    Alignment spread = new Alignment(genes.headers(), rows);
    return Columns.only(spread, Columns.filled(spread));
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
