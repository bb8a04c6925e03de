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
import java.util.Optional;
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

  /** Throws {@link InputException} for genes that cannot be translated. */
  public Prepared apply(List<Sequence> input, Consumer<String> warnings) {
    return apply(input, 0, warnings);
  }

  /** The same where so many first sequences are rows of kept alignments, and so are not turned. */
  public Prepared apply(List<Sequence> input, int kept, Consumer<String> warnings) {
    List<Sequence> oriented = oriented(input, kept, warnings);
    GeneticCode translating = code;
    if (translating == null) {
      return new Prepared(oriented, List.of());
    }
    List<String> genes = Genes.framed(oriented, translating, warnings);
    return new Prepared(
        Declared.as(
            Optional.of(Alphabet.PROTEIN),
            IntStream.range(0, genes.size())
                .mapToObj(i -> Codons.translate(oriented.get(i), genes.get(i), translating))
                .toList()),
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
    return Columns.compact(new Alignment(genes.headers(), rows));
  }

  /** Returns the alphabet that the search will see. */
  public Alphabet alphabet(List<Sequence> input) {
    return code == null ? Alphabet.of(input) : Alphabet.PROTEIN;
  }

  private List<Sequence> oriented(List<Sequence> input, int kept, Consumer<String> warnings) {
    if (input.size() > Sequence.MAX_COUNT || Alphabet.of(input) != Alphabet.DNA) {
      return input;
    }
    long decisive = input.size() + 1L;
    BitSet reversed =
        Strands.reversed(
            input, row -> row < kept ? decisive : 1 + decisive * coding(input.get(row)));
    BitSet fixed = reversed.get(0, kept);
    reversed.andNot(fixed);
    if (!fixed.isEmpty()) {
      warnings.accept(opposed(input, fixed) + ", but no row of a kept alignment is turned");
    }
    if (!reversed.isEmpty()) {
      warnings.accept(
          orient
              ? "turned "
                  + names(input, reversed)
                  + " to the "
                  + (code == null ? "strand of the others" : "coding strand")
                  + ", and marked each name with _R_"
              : opposed(input, reversed) + "; --orient turns such rows");
    }
    return Declared.as(
        Declared.alphabetOf(input),
        IntStream.range(0, input.size())
            .mapToObj(i -> orient && reversed.get(i) ? Strands.turned(input.get(i)) : input.get(i))
            .toList());
  }

  /**
   * Returns how much more a sequence that is to be translated looks like a gene than its reverse.
   */
  private int coding(Sequence sequence) {
    String bases = sequence.residues();
    return code == null
        ? 0
        : Genes.codingSigns(bases, code)
            - Genes.codingSigns(Strands.reverseComplement(bases), code);
  }

  private static String opposed(List<Sequence> input, BitSet rows) {
    return names(input, rows)
        + (rows.cardinality() == 1 ? " seems" : " seem")
        + " to be on the other strand";
  }

  private static String names(List<Sequence> input, BitSet rows) {
    return rows.stream()
        .mapToObj(row -> Names.quoted(input.get(row).name()))
        .collect(Collectors.joining(", "));
  }
}
