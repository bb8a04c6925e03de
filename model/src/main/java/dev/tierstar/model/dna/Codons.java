package dev.tierstar.model.dna;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes genes to proteins, and an alignment of those back to the genes. A final stop is no part of
 * a protein.
 */
public final class Codons {
  /** The bases in a codon. */
  public static final int SIZE = 3;

  private Codons() {}

  /** Throws {@link InputException} unless the gene is whole codons, with no stop but at its end. */
  public static Sequence translate(Sequence gene, GeneticCode code) {
    String bases = gene.residues();
    String name = Names.quoted(gene.name());
    if (!Letters.areNucleotideCodes(bases)) {
      throw new InputException(name + " is not DNA or RNA, so it has no codons");
    } else if (bases.length() % SIZE != 0) {
      throw new InputException(
          name
              + " has "
              + bases.length()
              + " bases, which is not a multiple of three; trim it to whole codons");
    }
    StringBuilder protein = new StringBuilder();
    for (int at = 0; at < bases.length(); at += SIZE) {
      String codon = bases.substring(at, at + SIZE);
      char aminoAcid = code.translate(codon);
      if (aminoAcid != '*') {
        protein.append(aminoAcid);
      } else if (at == 0 || at + SIZE < bases.length()) {
        throw new InputException(
            name
                + " has the stop codon "
                + codon
                + " at base "
                + (at + 1)
                + " of "
                + bases.length()
                + "; check its frame and strand, or choose another --genetic-code");
      }
    }
    return new Sequence(gene.header(), protein.toString());
  }

  /**
   * Puts each residue's codon in its place. Final stops, if any gene has one, come in three more
   * columns.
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
