package dev.tierstar.tools.output;

import dev.tierstar.engine.report.Whole;
import dev.tierstar.engine.run.Preliminaries;
import dev.tierstar.engine.run.Problems;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Annotation;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Codons;
import dev.tierstar.model.dna.GeneticCode;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.LeftAlignment;
import dev.tierstar.model.text.Declared;
import dev.tierstar.model.text.Letters;
import dev.tierstar.posteriors.Confidence;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An alignment that was read from a file, on its way to the output stage that a search's has. */
public final class ForeignAlignment {
  private final Alignment alignment;
  private final Alphabet alphabet;
  private final @Nullable GeneticCode code;

  /**
   * With a code it is one of codons.
   *
   * @throws InputException if it cannot be that
   */
  public ForeignAlignment(Readers.Aligned read, @Nullable GeneticCode code, String file) {
    this(read.alignment(), code != null ? Alphabet.DNA : Alphabet.of(read.sequences()), code);
    for (int row = 0; code != null && row < alignment.rows().size(); row++) {
      String cells = alignment.rows().get(row);
      String fault =
          cells.length() % Codons.SIZE != 0
              ? "has " + cells.length() + " columns, which are not whole codons"
              : Letters.areNucleotideCodes(cells.replace("-", "")) ? "" : "is not DNA or RNA";
      if (!fault.isEmpty()) {
        throw new InputException(read.where(file, row) + " " + fault);
      }
    }
  }

  private ForeignAlignment(Alignment alignment, Alphabet alphabet, @Nullable GeneticCode code) {
    this.alignment = alignment;
    this.alphabet = alphabet;
    this.code = code;
  }

  /** Moves the gaps of its repeats left, unless something else is tied to its columns. */
  public ForeignAlignment leftAligned(Consumer<String> warnings) {
    if (code != null
        || alignment.annotations().stream().anyMatch(Annotation::byColumn)
        || alignment.rows().stream().anyMatch(Columns::isEmpty)) {
      warnings.accept(
          "no gap was moved left, since it has codons, empty rows or annotated columns");
      return this;
    }
    List<String> residues = alignment.sequences().stream().map(Sequence::residues).toList();
    List<String> moved = LeftAlignment.of(alignment, residues, 1).rows();
    return new ForeignAlignment(
        new Alignment(alignment.headers(), moved, alignment.annotations()), alphabet, null);
  }

  /** Rating it takes as long as computing the weights of its sequences. */
  public Whole whole(boolean rated) {
    return Whole.of(
        alignment,
        alphabet,
        code == null ? 1 : Codons.SIZE,
        rated ? Optional.of(confidence()) : Optional.empty());
  }

  private Confidence confidence() {
    List<String> rows =
        alignment.rows().stream()
            .filter(row -> !Columns.isEmpty(row))
            .map(row -> code == null ? row : Codons.translateRow(row, code))
            .toList();
    Alignment searched = new Alignment(Collections.nCopies(rows.size(), ""), rows);
    List<Sequence> sequences =
        Declared.as(Optional.of(code == null ? alphabet : Alphabet.PROTEIN), searched.sequences());
    return new Confidence(
        Preliminaries.posteriors(sequences, List.of(), Problems.defaultCosts(false)).weights(),
        searched);
  }
}
