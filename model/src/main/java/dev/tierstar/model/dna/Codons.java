package dev.tierstar.model.dna;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes {@link Frames framed} genes to proteins, and an alignment of those back to the genes. A
 * final stop is no part of a protein.
 */
public final class Codons {
  /** The bases in a codon. */
  public static final int SIZE = 3;

  private Codons() {}

  /** Throws {@link InputException} if a framed gene has a stop before its end. */
  static Sequence translate(Sequence gene, String framed, GeneticCode code) {
    String protein = read(framed, code);
    int stop = SIZE * protein.indexOf('*');
    if (stop >= 0) {
      throw new InputException(
          Names.quoted(gene.name())
              + " has the stop codon "
              + framed.substring(stop, stop + SIZE)
              + " at base "
              + (framed.substring(0, stop).replace("-", "").length() + 1)
              + " of "
              + gene.residues().length()
              + "; check its strand, or choose another --genetic-code");
    }
    return new Sequence(gene.header(), protein);
  }

  /**
   * Returns a framed gene's amino acids, with {@code *} for an inner stop. A cut codon is X, and so
   * is a stop that only a cut codon follows.
   */
  static String read(String framed, GeneticCode code) {
    StringBuilder protein = new StringBuilder();
    for (int at = 0; at < framed.length(); at += SIZE) {
      String codon = framed.substring(at, at + SIZE);
      char residue = codon.contains("-") ? 'X' : code.translate(codon);
      int left = framed.length() - at - SIZE;
      if (residue != '*' || at == 0 || left > 0) {
        protein.append(residue == '*' && left == SIZE && framed.endsWith("-") ? 'X' : residue);
      }
    }
    return protein.toString();
  }

  /**
   * Puts each residue's codon in its place. Final stops, if any gene has one, come in three more
   * columns. A column is left empty where all its codons lack a base.
   */
  public static Alignment align(List<String> genes, Alignment proteins) {
    List<String> rows = new ArrayList<>();
    for (String protein : proteins.rows()) {
      String gene = genes.get(rows.size());
      StringBuilder row = new StringBuilder();
      int at = 0;
      for (int column = 0; column < protein.length(); column++) {
        boolean gap = protein.charAt(column) == '-';
        row.append(gap ? "-".repeat(SIZE) : gene.substring(at, at + SIZE));
        at += gap ? 0 : SIZE;
      }
      rows.add(row + gene.substring(at));
    }
    int columns = rows.stream().mapToInt(String::length).max().orElseThrow();
    return new Alignment(
        proteins.headers(),
        rows.stream().map(row -> row + "-".repeat(columns - row.length())).toList());
  }
}
